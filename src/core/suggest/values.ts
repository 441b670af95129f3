import { choicesOf, offerText } from '../args/choices.js';
import { COLOR_NAMES } from '../args/color-names.js';
import { customType } from '../args/custom.js';
import { suggestUnits } from '../args/duration.js';
import { fold } from '../base/names.js';
import type { Arg, ArgContext, Suggest } from '../public/engine.js';
import type { MaybePromise } from '../public/running.js';
import type { ArgKind, Offer, Offers } from '../public/values.js';
import { breaksUp, forceQuote, looksLikeOption, plainDashes, quote } from '../text/tokens.js';
import type { Registry } from '../tree/registry.js';
import type { Candidate } from './list.js';
import { Fit, fitOf } from './match.js';

const OWN_OFFERS: Partial<Record<ArgKind, Suggest>> = {
  boolean: ['true', 'false'],
  flag: ['true', 'false'],
  color: COLOR_NAMES,
  duration: suggestUnits,
};

/** Everything that has values to offer for an argument. */
export function sourcesOf(registry: Registry, arg: Arg): Suggest[] {
  const { kind, options } = arg;
  const { type } = options;
  const own =
    kind === 'enum'
      ? choicesOf(arg)
      : (OWN_OFFERS[kind] ?? options.choices ?? customType(registry, arg)?.suggest);
  // A provider that shares a type's name belongs to it.
  const namesake = typeof type === 'string' ? registry.providers.get(type) : undefined;
  const sources = kind === 'custom' ? [options.suggest ?? own ?? namesake] : [options.suggest, own];
  return sources.filter((source) => source !== undefined);
}

export function ask(registry: Registry, source: Suggest, context: ArgContext): MaybePromise<Offers> {
  const provider = typeof source === 'string' ? registry.providers.get(source) : source;
  if (!provider) throw new Error(registry.say('unknownProvider', { name: source as string }));
  return typeof provider === 'function' ? provider(context) : provider;
}

export function fittingOffers(offers: Iterable<Offer>, query: string, kind: Candidate['kind']): Candidate[] {
  const candidates: Candidate[] = [];
  for (const offer of offers) {
    const text = offerText(offer);
    const { label = text, detail } = typeof offer === 'object' ? offer : {};
    const key = fold(label);
    const fit = fitOf(query, key, label);
    // No token can hold a line break.
    if (fit === Fit.none || /[\r\n]/.test(text)) continue;
    candidates.push({ label, key, fit, kind, detail, text, prefix: '' });
  }
  return candidates;
}

/** Writes an offered value so that it reads back as itself. `isWord` knows the subcommands that it could be taken for. */
export function writeOffer({ kind, options }: Arg, text: string, isWord: (word: string) => boolean): string {
  if (kind === 'tuple') return text;
  const first = text.split(/[\s/;]/)[0]!;
  if (isWord(first)) return forceQuote(text);
  if (kind !== 'text' && kind !== 'command') return quote(text);
  // The rest of a line needs quotes only where its start or end would be misread.
  const start = text.split(/\s/)[0]!;
  const misread =
    text !== text.trim() ||
    breaksUp(start.slice(0, 2)) ||
    looksLikeOption(plainDashes(start)) ||
    text === 'null';
  const cutShort =
    (options.stopAtOption && text.split(/\s/).some((word) => plainDashes(word)[0] === '-')) ||
    (options.stopAtSemicolon && /;|\s\/\//.test(text));
  return misread || cutShort ? forceQuote(text) : text;
}
