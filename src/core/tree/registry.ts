import type { Named } from '../base/named.js';
import type { ArgType, Engine, Suggest } from '../public/engine.js';
import type { Say } from '../public/messages.js';
import type { HasPermission } from '../public/running.js';
import type { Tree } from './tree.js';

/** What a shell knows, as the parser, the runner and the suggester see it. */
export interface Registry {
  readonly shell: Engine;
  readonly tree: Tree;
  readonly types: Named<ArgType>;
  readonly providers: Named<Exclude<Suggest, string>>;
  readonly hasPermission: HasPermission | undefined;
  readonly say: Say;
}
