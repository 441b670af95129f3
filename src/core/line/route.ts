import { fold } from '../base/names.js';
import { clip } from '../base/wording.js';
import type { Overload } from '../command/overload.js';
import type { Span } from '../public/errors.js';
import { limits } from '../public/limits.js';
import type { Failure } from '../text/failure.js';
import { endsCommand, skipSpace, tokenAt, wordEnd } from '../text/tokens.js';
import type { TreeNode } from '../tree/tree.js';
import type { Input, Scope } from './input.js';

/** A node reached at the end of a token. Its commands, and those of `previous`, may take the rest. */
export interface Route {
  readonly node: TreeNode;
  readonly end: number;
  readonly previous: Route | undefined;
}

export interface Lookup {
  readonly routes: Route[];
  /** The path had a `*`, so there may be several routes. */
  readonly wildcard: boolean;
  readonly failure?: Failure;
}

/** Where a relative path that starts with `name` is looked up: the working directory, the root, then the built-ins. */
export function searchPath({ cwd, registry }: Scope, name = ''): TreeNode[] {
  const { root } = registry.tree;
  const builtins = root.child('console');
  if (cwd.removed && mayHaveHeld(cwd, name, root)) return [cwd];
  const bases = cwd === root ? [root] : [cwd, root];
  if (builtins && builtins !== cwd) bases.push(builtins);
  return bases;
}

/** Whether a name may have meant something in a directory that is gone. Then no namesake may stand in for it. */
function mayHaveHeld({ formerNames }: TreeNode, name: string, root: TreeNode): boolean {
  if (/^\.\.?$|\*/.test(name)) return true;
  return formerNames instanceof Set ? formerNames.has(fold(name)) : !!root.child(name);
}

/** The commands that may take what follows a route. An alias leaves a directory of its name the words that are in it. */
export function overloadsAt({ line }: Input, { node, end }: Route): readonly Overload[] {
  const { overloads } = node;
  if (!overloads[0]?.spec.expandsTo || !node.children) return overloads;
  const from = skipSpace(line, end);
  return node.child(line.slice(from, wordEnd(line, from, SLASH))) ? [] : overloads;
}

function matchesWildcard(key: string, parts: readonly string[]): boolean {
  if (!key.startsWith(parts[0]!)) return false;
  let at = parts[0]!.length;
  for (const part of parts.slice(1, -1)) {
    at = key.indexOf(part, at);
    if (at < 0) return false;
    at += part.length;
  }
  return key.slice(at).endsWith(parts.at(-1)!);
}

const SLASH = 47;
const NO_ROUTES: Route[] = [];

/** Follows a command's path from one directory, as far as the tree goes. */
class Walk implements Lookup {
  routes = NO_ROUTES;
  wildcard = false;
  /** The furthest name that was not found. */
  miss: (Span & { node: TreeNode }) | undefined;
  #visited: Set<string> | undefined;

  constructor(
    readonly input: Input,
    readonly start: number,
    base: TreeNode,
  ) {
    this.#follow(base, start, undefined);
  }

  #follow(node: TreeNode, at: number, route: Route | undefined, wildcards = 0): void {
    const { input } = this;
    const { line } = input;
    const { probe } = input.scope;
    for (;;) {
      // After a command, ".." and "*" are its values, and no longer part of the path.
      const onlyPath = !route || !overloadsAt(input, route).length;
      let end: number;
      do {
        end = wordEnd(line, at, SLASH);
        if (probe && end === line.length) {
          probe.names(input, node, at, at === this.start);
          return this.#finish(route);
        }
        let next = node.childAt(line, at, end);
        if (!next && (onlyPath || (at === end && line[end] !== '/' && line[at - 1] === '/'))) {
          const name = line.slice(at, end);
          if (name === '' || name === '.') next = node;
          else if (name === '..') next = node.parent ?? node;
          else if (name.includes('*')) return this.#spread(node, name, end, wildcards);
        }
        if (!next) {
          if (at >= (this.miss?.from ?? 0)) this.miss = { node, from: at, to: end };
          return this.#finish(route);
        }
        node = next;
        at = end + 1;
      } while (line[end] === '/');
      route = { node, end, previous: route };
      at = skipSpace(line, end);
      const typing = probe && at === line.length;
      if ((!node.children && !node.aliases) || (endsCommand(line, at) && !typing)) return this.#finish(route);
    }
  }

  #spread(node: TreeNode, pattern: string, end: number, wildcards: number): void {
    const { input } = this;
    if (wildcards >= limits.depth) {
      throw input.fail('limit', input.scope.registry.say('tooDeep', { limit: limits.depth }), {
        from: end,
        to: end,
      });
    }
    this.wildcard = true;
    // ".." can lead many matches back to one place, which is then spread once.
    const place = `${end} ${node.path}`;
    if ((this.#visited ??= new Set()).has(place)) return;
    this.#visited.add(place);
    const parts = fold(pattern).split('*');
    for (const entry of node.entries) {
      if (entry !== entry.node || !matchesWildcard(entry.key, parts) || !input.scope.access.sees(entry.node))
        continue;
      // Resuming at `end` reads an empty name, which stays on the match. No earlier command takes the "*".
      this.#follow(entry.node, end, undefined, wildcards + 1);
    }
  }

  #finish(route: Route | undefined): void {
    if (!route) return;
    // Pushing onto an empty array would reserve room for sixteen more, in every run.
    if (this.routes.length) this.routes.push(route);
    else this.routes = [route];
  }
}

/** Whether the line names a directory, with no command of its own, and nothing more. */
export function isListing(input: Input, { node, end }: Route): boolean {
  const { access } = input.scope;
  if (!node.children && !node.aliases) return false;
  return (
    endsCommand(input.line, skipSpace(input.line, end)) &&
    !node.overloads.some((overload) => access.mayRun(overload)) &&
    access.seesInside(node)
  );
}

function hasCommand(input: Input, route: Route | undefined, allowedOnly: boolean): boolean {
  for (; route; route = route.previous) {
    for (const overload of overloadsAt(input, route)) {
      if (allowedOnly ? input.scope.access.mayRun(overload) : !overload.owner.gone) return true;
    }
  }
  return false;
}

function leadsSomewhere(input: Input, route: Route): boolean {
  return hasCommand(input, route, true) || isListing(input, route);
}

/** Finds the nodes that the command at `start` may mean. */
export function lookUp(input: Input, start: number): Lookup {
  const { scope, line } = input;
  const absolute = line[start] === '/';
  const first = new Walk(input, start, absolute ? scope.registry.tree.root : scope.cwd);
  // Nearly every line is found in the first place that is tried.
  if (first.routes.length === 1 && leadsSomewhere(input, first.routes[0]!)) return first;

  const name = line.slice(start, wordEnd(line, start, SLASH));
  const bases = absolute ? [scope.registry.tree.root] : searchPath(scope, name);
  let forbidden: Lookup | undefined;
  let furthest = first;
  for (const [index, base] of bases.entries()) {
    const walk = index ? new Walk(input, start, base) : first;
    const routes = walk.routes.filter((route) => leadsSomewhere(input, route));
    if (routes.length) return { routes: distinct(routes), wildcard: walk.wildcard };
    const closed = walk.routes.find((route) => hasCommand(input, route, false));
    if (closed) forbidden ??= { routes: [closed], wildcard: false };
    if (!furthest.wildcard && (walk.wildcard || (walk.miss?.from ?? 0) > (furthest.miss?.from ?? 0)))
      furthest = walk;
  }
  // Half a name is no mistake while suggesting, and nobody would read the message.
  return (
    forbidden ?? {
      routes: [],
      wildcard: false,
      failure: scope.probe ? undefined : unknown(input, furthest, bases),
    }
  );
}

const distinct = (routes: Route[]) => [...new Map(routes.map((route) => [route.node, route])).values()];

/** The names in a directory that the sender may know of. */
export function visibleNames(input: Input, node: TreeNode): string[] {
  return node.entries.filter((entry) => input.scope.access.sees(entry.node)).map((entry) => entry.name);
}

function unknown(input: Input, { miss, start, wildcard }: Walk, bases: TreeNode[]): Failure {
  const { access, registry, draft } = input.scope;
  const first = tokenAt(input.line, start);
  const span = wildcard || !miss || miss.from === start ? { from: start, to: miss?.to ?? first.to } : miss;
  if (wildcard) span.to = Math.max(span.to, first.to);
  const text = clip(input.line.slice(start, Math.max(span.to, first.to)));
  if (bases.length === 1 && bases[0]!.removed) {
    return input.fail('unknown-command', registry.say('directoryGone', { text, path: bases[0]!.path }), span);
  }
  let near = '';
  if (miss && !wildcard && !draft) {
    const typed = input.line.slice(miss.from, miss.to);
    const key = fold(typed);
    const bare = miss.from === start;
    const deep =
      bare && registry.tree.index.entries.find((entry) => entry.key === key && access.sees(entry.node));
    near = deep
      ? ' ' + registry.say('near', { name: deep.node.path.slice(1) })
      : input.near(typed, () => (bare ? bases : [miss.node]).flatMap((node) => visibleNames(input, node)));
  }
  return input.fail(
    'unknown-command',
    registry.say(wildcard ? 'noMatch' : 'unknownCommand', { text }) + input.deceptive(text) + near,
    span,
  );
}
