// What the tests of the wire share. The client is not exported, so it is taken from its module.
import { afterEach } from 'node:test';
import { arg, Shell } from 'tilde-console/core';
import { serve } from 'tilde-console/link';
import { createClient } from '../../dist/link/client.js';

export const sender = { kind: 'player', id: 7 };

const undos = [];
export const later = (undo) => undos.push(undo);
afterEach(() => undos.splice(0).forEach((undo) => undo()));

export function ports() {
  const { port1, port2 } = new MessageChannel();
  later(() => port1.close());
  return [port1, port2];
}

export async function until(isSo) {
  for (let tries = 0; !isSo(); tries++) {
    if (tries > 5000) throw new Error(`Never so: ${isSo}`);
    await new Promise((resolve) => setTimeout(resolve, 2));
  }
}

/** `signals` has one for each `hang` that was run. */
export function game() {
  const shell = new Shell();
  const signals = [];
  shell.command('add', { args: [arg.int('a'), arg.int('b')], run: (a, b) => a + b });
  shell.command('hang', {
    args: [arg.context()],
    run: ({ signal }) => new Promise(() => signals.push(signal)),
  });
  return { shell, signals };
}

/** A client, with all that it hears. */
export function clientOn(port) {
  const heard = { entries: [], batches: 0, dropped: 0, trees: 0, closes: [] };
  const client = createClient(port, {
    log(entries, dropped) {
      heard.entries.push(...entries);
      heard.batches++;
      heard.dropped += dropped;
    },
    tree: () => heard.trees++,
    close: (reason) => heard.closes.push(reason),
  });
  later(client.dispose);
  return { client, heard, run: (line, options) => client.request('run', { line }, options) };
}

export function connected(options) {
  const [near, far] = ports();
  const { shell, signals } = game();
  const handle = serve(shell, far, { sender, ...options });
  return { shell, signals, handle, near, far, ...clientOn(near) };
}

/** A port whose other end is the test. */
export function mockPort() {
  const port = Object.assign(new EventTarget(), {
    sent: [],
    postMessage: (text) => port.sent.push(JSON.parse(text)),
    hear: (data) => port.dispatchEvent(new MessageEvent('message', { data })),
    say: (message) => port.hear(JSON.stringify({ tilde: 1, ...message })),
  });
  return port;
}
