/** The one event of Vite's HMR channel that carries the messages below. */
export const REMOTE = 'tilde-console:remote';

/** What lets a tab have its number again after a reload. */
export interface Ticket {
  number: number;
  token: string;
}

/** A `call` is one outside caller's connection, and `text` is a message of src/link. */
export type FromPage =
  | { type: 'here'; title: string; url: string; ticket?: Ticket }
  | { type: 'used' }
  | { type: 'gone' }
  | { type: 'text'; call: number; text: string };

export type ToPage =
  | { type: 'ticket'; ticket: Ticket }
  | { type: 'open'; call: number }
  | { type: 'close'; call: number }
  | { type: 'text'; call: number; text: string };
