import { offerText } from '../args/choices.js';
import { kindOf } from '../args/kinds.js';
import { fold } from '../base/names.js';
import type { Arg, ArgContext, Suggest } from '../public/engine.js';
import type { MaybePromise } from '../public/running.js';
import type { Offer, Offers } from '../public/values.js';
import { breaksUp, forceQuote, quote } from '../text/quoting.js';
import { looksLikeOption, plainDashes } from '../text/tokens.js';
import type { Registry } from '../tree/registry.js';
import type { Candidate } from './list.js';
import { Fit, fitOf } from './match.js';

export function ask(registry: Registry, source: Suggest, context: ArgContext): MaybePromise<Offers> {
  const provider = typeof source === 'string' ? registry.kinds.providers.get(source) : source;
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
export function writeOffer(arg: Arg, text: string, isWord: (word: string) => boolean): string {
  // An offer for a whole tuple is several tokens already.
  if (arg.kind === 'tuple') return text;
  const first = text.split(/[\s/;]/)[0]!;
  if (isWord(first)) return forceQuote(text);
  const extent = kindOf(arg).extent?.(arg);
  if (!extent) return quote(text);
  // The rest of a line needs quotes only where its start or end would be misread.
  const start = text.split(/\s/)[0]!;
  const misread =
    text !== text.trim() ||
    breaksUp(start.slice(0, 2)) ||
    looksLikeOption(plainDashes(start)) ||
    text === 'null';
  const cutShort =
    (extent.options === 'before or after' && text.split(/\s/).some((word) => plainDashes(word)[0] === '-')) ||
    (extent.within === 'command' && /;|\s\/\//.test(text));
  return misread || cutShort ? forceQuote(text) : text;
}
