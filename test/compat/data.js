// What the browsers that we name can do, by MDN's compatibility data.
import { createRequire } from 'node:module';

export const bcd = createRequire(import.meta.url)('@mdn/browser-compat-data');

/** The console works from these on. */
export const SUPPORTED = { safari: 16.4, safari_ios: 16.4, chrome: 110, chrome_android: 110 };

/** From these on the library loads and the game runs, with the console off. */
export const FLOOR = { safari: 15, safari_ios: 15, chrome: 85, chrome_android: 85 };

/** The entry at a dotted path, such as `api.Element.animate`. */
export const lookUp = (path) => path.split('.').reduce((entry, key) => entry?.[key], bcd)?.__compat;

/** The first version with a feature under its standard name, or with `prefix`. Infinity if there is none. */
export function since(path, browser, prefix) {
  const versions = [lookUp(path).support[browser] ?? []]
    .flat()
    .filter((support) => support.prefix === prefix && !support.flags && !support.alternative_name)
    .filter((support) => !support.version_removed || support.partial_implementation)
    .map((support) => parseFloat(String(support.version_added).replace('≤', '')) || Infinity);
  return Math.min(...versions);
}

/** Which of `browsers` lack a feature, in words. Empty if all have it. */
export function lacking(path, browsers, prefix) {
  return Object.entries(browsers)
    .map(([name, oldest]) => [name, oldest, Math.min(since(path, name), since(path, name, prefix))])
    .filter(([, oldest, first]) => first > oldest)
    .map(([name, , first]) => (first === Infinity ? `no ${name}` : `${name} ${first}`))
    .join(', ');
}
