import { expect } from '@open-wc/testing';
import { Shell } from 'tilde-console/core';

/** A shell whose commands return the values they were given. `commands` maps each syntax to its args or options. */
export function shellWith(commands, options = {}) {
  const shell = new Shell(options);
  for (const [syntax, spec] of Object.entries(commands)) {
    shell.command(syntax, { run: (...values) => values, ...(Array.isArray(spec) ? { args: spec } : spec) });
  }
  return shell;
}

export async function valueOf(shell, line, options = {}) {
  const result = await shell.run(line, options);
  expect(result.error?.message, String(line)).to.equal(undefined);
  return result.value;
}

export async function errorOf(shell, line, options = {}) {
  const result = await shell.run(line, options);
  expect(result.ok, `${line} should fail`).to.equal(false);
  return result.error;
}

/** Each line's expected value. */
export async function expectValues(shell, cases) {
  for (const [line, value] of Object.entries(cases))
    expect(await valueOf(shell, line), line).to.deep.equal(value);
}

/** Each line's expected error code, optionally with the text that it spans: `'invalid-value at x'`. */
export async function expectErrors(shell, cases) {
  for (const [line, expected] of Object.entries(cases)) {
    const { code, from, to } = await errorOf(shell, line);
    expect(expected.includes(' at ') ? `${code} at ${line.slice(from, to)}` : code, line).to.equal(expected);
  }
}

export const texts = (shell, level) =>
  [...shell.log]
    .filter((entry) => (level ? entry.level === level : entry.level !== 'input'))
    .map((entry) => entry.text);

/** What a line prints. */
export async function printed(shell, line, options = {}) {
  shell.log.clear();
  await shell.run(line, options);
  return texts(shell).join('\n');
}

export const labels = async (shell, line, options = {}) =>
  (await shell.suggest(line, options)).items.map((item) => item.label);

/** The line after accepting the item with this label, or else the first. `|` marks the cursor. */
export async function accept(shell, marked, label) {
  const line = marked.replace('|', '');
  const { from, to, items } = await shell.suggest(line, {
    cursor: marked.includes('|') ? marked.indexOf('|') : line.length,
  });
  const item = label === undefined ? items[0] : items.find((one) => one.label === label);
  expect(item, `${marked} should offer ${label ?? 'something'}`).to.not.equal(undefined);
  return line.slice(0, from) + item.text + line.slice(to);
}

export const sleep = (ms = 0) => new Promise((resolve) => setTimeout(resolve, ms));

export function deferred() {
  const parts = {};
  parts.promise = new Promise((resolve, reject) => Object.assign(parts, { resolve, reject }));
  return parts;
}
