/** Reaches the console of a page through the project's Vite dev server. */

import type { Client, ClientEvents } from '../link/protocol.js';

export interface PageInfo {
  number: number;
  title: string;
  url: string;
  browser: string;
}

/** There is no dev server or no page, or it went away. The message says what to do. */
export class Unreachable extends Error {}

const NO_SERVER = 'No dev server found. Start Vite with tilde({ remote: true }) in its config.';

export function listPages(folder: string): Promise<PageInfo[]> {
  return Promise.reject(new Unreachable(`${NO_SERVER} (${folder})`));
}

/** Finds the project's dev server from a folder, upwards. Waits briefly for a page that is reloading. Without `page`, the one that was used last. */
export function openPage(
  folder: string,
  _options: { page?: number; waitMs?: number; events?: ClientEvents },
): Promise<{ page: PageInfo; pageCount: number; client: Client }> {
  return Promise.reject(new Unreachable(`${NO_SERVER} (${folder})`));
}
