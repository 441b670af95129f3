import { asList } from '../base/lists.js';
import { fold } from '../base/names.js';
import { isThenable } from '../base/steps.js';
import type { Literal, Param } from '../command/param.js';
import type { Binding } from '../line/bind.js';
import type { Cursor } from '../line/cursor.js';
import { Input, type Probe } from '../line/input.js';
import { searchPath } from '../line/route.js';
import { errorText } from '../log/preview.js';
import type { Arg } from '../public/engine.js';
import type { Offers } from '../public/values.js';
import { escapeQuoted, type Token, tokenAt, wordEnd } from '../text/tokens.js';
import type { Entry, TreeNode } from '../tree/tree.js';
import { deepNames } from './deep-names.js';
import type { Batch, Candidate } from './list.js';
import { Fit, fitOf } from './match.js';
import { ask, fittingOffers, sourcesOf, writeOffer } from './values.js';

const DEEP_NAMES = 50;

/** The last failure of each argument's provider, so that typing on does not repeat it in the log. */
const reported = new WeakMap<Arg, string>();

/** Turns what the parser expects at the cursor into batches of suggestions. */
export class Collector implements Probe {
  readonly batches: Batch[] = [];
  readonly pending = new Set<PromiseLike<unknown>>();
  /** Subcommands that could stand at the cursor. A value spelt like one must be quoted. */
  readonly #wordTests: ((word: string) => unknown)[] = [];
  #searchedDeep = false;

  constructor(
    /** The whole line. The parser sees only the part before the cursor. */
    readonly line: string,
    readonly cursor: number,
    readonly onLateBatch: () => void,
  ) {}

  names(input: Input, directory: TreeNode, from: number, base: boolean): void {
    const query = fold(input.line.slice(from));
    const candidates: Candidate[] = [];
    for (const entry of directory.entries) {
      const fit = query ? fitOf(query, entry.key, entry.name) : Fit.prefix;
      const candidate = fit < Fit.none && nameCandidate(input, entry, fit, '');
      if (candidate) candidates.push(candidate);
    }
    const rest = this.line.slice(this.cursor, this.#wordEnd(input));
    const to = this.cursor + rest.split('/')[0]!.length;
    this.#wordTests.push((word) => directory.child(word));
    this.#add(input, from, query, candidates, to);
    if (base && query && !this.#searchedDeep && directory === searchPath(input.scope).at(-1)) {
      this.#searchedDeep = true;
      this.#add(input, from, query, deepCandidates(input, query), to);
    }
  }

  literal(input: Input, { words, param }: Literal, token: Token): void {
    this.#wordTests.push((typed) => words.some((word) => fold(word) === fold(typed)));
    if (token.quoted) return;
    const query = fold(token.text);
    const offers = words.map((text) => ({ text, detail: param?.options.description }));
    this.#add(input, token.from, query, fittingOffers(offers, query, 'command'));
  }

  options(binding: Binding, token: Token, reading?: Arg): void {
    const long = token.text.startsWith('--');
    const query = fold(token.text);
    const open = binding.overload.params.filter(
      (param) =>
        param.nameable &&
        param !== reading &&
        (param.options.many || !binding.has(param)) &&
        binding.mayUse(param),
    );
    const offer = (text: string, { name, options }: Param, isAlias: boolean) => ({
      text,
      detail: options.description ?? (isAlias ? `-${name}` : undefined),
    });
    const names = open.map((param) => offer((long ? '--' : '-') + param.name, param, false));
    const aliases = open.flatMap((param) =>
      asList(param.options.alias).map((alias) => offer((long ? '--' : '-') + alias, param, true)),
    );
    const offers = [...names, ...aliases.filter(({ text }) => !long || text.length > 3)];
    this.#add(binding.input, token.from, query, fittingOffers(offers, query, 'option'));
  }

  value(cursor: Cursor, arg: Arg, token: Token): void {
    const { input } = cursor;
    const { registry, abort } = input.scope;
    const context = cursor.context(arg, token.text);
    const report = (thrown: unknown) => {
      const values = { name: arg.name, command: cursor.overload.title, error: errorText(thrown) };
      const message = registry.say('providerFailed', values);
      if (abort.signal.aborted || reported.get(arg) === message) return;
      reported.set(arg, message);
      registry.shell.log.add('error', message);
    };

    for (const source of sourcesOf(registry, arg)) {
      // The batch takes its place now, so the order does not depend on who answers first.
      const batch = this.#add(input, token.from, fold(token.text), [], this.#valueEnd(input, token));
      const fill = (offers: Offers) => this.#fill(batch, input, arg, token, offers ?? []);
      try {
        const offers = ask(registry, source, context);
        if (!isThenable(offers)) fill(offers);
        else {
          const late: Promise<void> = Promise.resolve(offers)
            .then(fill)
            .catch(report)
            .then(() => {
              this.pending.delete(late);
              this.onLateBatch();
            });
          this.pending.add(late);
        }
      } catch (thrown) {
        report(thrown);
      }
    }
    if (arg.options.nullable && !token.quoted) {
      this.#add(input, token.from, fold(token.text), fittingOffers(['null'], fold(token.text), 'value'));
    }
  }

  #fill(batch: Batch, input: Input, arg: Arg, token: Token, offers: NonNullable<Offers>): void {
    const { items, from, to } =
      'items' in offers ? offers : { items: offers, from: undefined, to: undefined };
    if (from === undefined) {
      const isWord = (word: string) => this.#wordTests.some((test) => test(word));
      batch.write = (text) => input.encode(writeOffer(arg, text, isWord));
    } else {
      const clamp = (at: number) => Math.min(token.text.length, Math.max(0, Math.trunc(at) || 0));
      const start = clamp(from);
      const end = Math.max(start, clamp(to ?? Infinity));
      const content = token.quoted
        ? new Input(token.text, input.scope, undefined, { input, token })
        : undefined;
      const place = (at: number) => (content ? content.absolute(at) : input.absolute(token.from + at));
      batch.query = fold(token.text.slice(start, end));
      batch.from = place(start);
      batch.to = place(end);
      if (content) batch.write = (text) => input.encode(escapeQuoted(text, input.line[token.from]));
    }
    batch.candidates = fittingOffers(items, batch.query, 'value');
  }

  #add(input: Input, from: number, query: string, candidates: Candidate[], to = this.#wordEnd(input)): Batch {
    const batch = {
      from: input.absolute(from),
      to,
      query,
      candidates,
      write: (text: string) => input.encode(text),
    };
    this.batches.push(batch);
    return batch;
  }

  /** An item replaces the whole word under the cursor, but never the quote that closes a nested line. */
  #wordEnd(input: Input): number {
    const end = wordEnd(this.line, this.cursor);
    if (!input.quoted) return end;
    return this.cursor + this.line.slice(this.cursor, end).split(/["'“”‘’\\]/)[0]!.length;
  }

  #valueEnd(input: Input, token: Token): number {
    const from = input.absolute(token.from);
    return (token.quoted || from === this.cursor) && from >= 0 && !input.quoted
      ? Math.max(this.cursor, tokenAt(this.line, from).to)
      : this.#wordEnd(input);
  }
}

function nameCandidate(input: Input, entry: Entry, fit: number, prefix: string): Candidate | undefined {
  const { access } = input.scope;
  const { node } = entry;
  const command = access.firstListed(node);
  if (!command && !access.seesInside(node)) return undefined;
  const detail = access.summary(node);
  const kind = command ? 'command' : 'directory';
  return { label: entry.name, key: entry.key, fit, kind, detail, text: undefined, prefix };
}

function deepCandidates(input: Input, query: string): Candidate[] {
  const { access, cwd, registry } = input.scope;
  const bases = searchPath(input.scope);
  const isDeep = (entry: Entry) => !bases.includes(entry.parent!) && access.sees(entry.node);
  return deepNames(registry.tree, query, DEEP_NAMES, isDeep).flatMap(({ entry, fit }) => {
    const path = entry.parent!.path + '/';
    // Without the leading slash, a name in the working directory could get in the way.
    const shadowed = cwd.parent && cwd.child(path.split('/')[1]!);
    return nameCandidate(input, entry, fit, shadowed ? path : path.slice(1)) ?? [];
  });
}
