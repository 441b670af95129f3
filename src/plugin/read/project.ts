import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { SourceModule } from './module.js';
import type { Parse } from './syntax.js';

export type Resolve = (specifier: string, importer: string) => Promise<{ id: string } | null>;

export const SCRIPT = /\.[cm]?[jt]sx?$/;

/** Asking the dev server to resolve an installed package would have it bundled, even for a type. */
function isInstalled(specifier: string, importer: string): boolean {
  const name = /^(@[^/]+\/)?[^./][^/]*/.exec(specifier)?.[0];
  for (let folder = dirname(importer); name && folder !== dirname(folder); folder = dirname(folder)) {
    const path = join(folder, 'node_modules', name);
    if (existsSync(path)) return realpathSync(path).includes('node_modules');
  }
  return false;
}

/** The user's own modules, each parsed once until a file changes. */
export class Project {
  /** For a module with `export *`: which modules each name may come through. */
  readonly starIndex = new Map<SourceModule, Promise<Map<string, SourceModule>>>();
  readonly #parse: Parse;
  readonly #modules = new Map<string, SourceModule>();
  readonly #files = new Map<string, Promise<string | undefined>>();

  constructor(parse: Parse) {
    this.#parse = parse;
  }

  module(file: string, code?: string): SourceModule {
    let module = this.#modules.get(file);
    if (!module || (code !== undefined && code !== module.code)) {
      module = new SourceModule(file, code ?? readFileSync(file, 'utf8'), this.#parse);
      this.#modules.set(file, module);
    }
    return module;
  }

  /** `undefined` for installed packages, and for whatever is not a script on disk. */
  async imported(from: SourceModule, specifier: string, resolve: Resolve): Promise<SourceModule | undefined> {
    const key = `${dirname(from.file)}\0${specifier}`;
    if (!this.#files.has(key)) this.#files.set(key, locate(specifier, from.file, resolve));
    const file = await this.#files.get(key);
    return file === undefined ? undefined : this.module(file);
  }

  forget(file: string): void {
    this.#modules.delete(file);
    this.#files.clear();
    this.starIndex.clear();
  }
}

async function locate(specifier: string, importer: string, resolve: Resolve): Promise<string | undefined> {
  if (isInstalled(specifier, importer)) return undefined;
  const declarations = `${specifier.replace(/\.js$/, '')}.d.ts`;
  for (const candidate of [specifier, declarations]) {
    const id = (await resolve(candidate, importer).catch(() => null))?.id;
    if (id && SCRIPT.test(id) && existsSync(id)) return id;
  }
  return undefined;
}
