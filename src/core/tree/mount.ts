import type { Plan } from '../annotations/plan.js';
import type { Alias } from '../command/overload.js';
import { createHandle, type Handle } from '../handle.js';
import type { Registry } from '../registry.js';

/** Adds what a plan holds. Nothing here can fail, so a registration is all or nothing. */
export function mount({ tree, types, providers }: Registry, plan: Plan, onRemove: () => void): Handle {
  const { owners } = plan;
  const undos: (() => void)[] = [];
  const addAlias = ({ path, target }: Alias) =>
    undos.push(tree.addAlias(tree.ensure(path.slice(0, -1)), path.at(-1)!, tree.ensure(target)));

  for (const overload of plan.overloads) {
    overload.node = tree.ensure(overload.path);
    undos.push(tree.addCommand(overload.node, overload));
    overload.aliases.forEach(addAlias);
  }
  for (const { path, description, aliases } of plan.directories) {
    const isInside = ({ path: inner }: { path: readonly string[] }) =>
      path.every((name, i) => inner[i] === name);
    if (!plan.overloads.some(isInside)) continue;
    if (description) undos.push(tree.addLabel(tree.ensure(path), description));
    aliases.forEach(addAlias);
  }
  for (const [name, type] of plan.types) undos.push(disposer(types.add(name, type)));
  for (const [name, provider] of plan.providers) undos.push(disposer(providers.add(name, provider)));

  return createHandle(() => {
    for (const undo of undos.reverse()) undo();
    for (const owner of owners) owner.release();
    onRemove();
  });
}

const disposer = (handle: Handle) => () => handle.dispose();

const collected = /* @__PURE__ */ new FinalizationRegistry<Handle>((handle) => handle.dispose());

/** Also ends a registration when its signal aborts or, if it is weak, when its object is collected. */
export function limitLifetime(
  inner: Handle,
  signal: AbortSignal | undefined,
  weakTarget: object | undefined,
): Handle {
  const end = () => handle.dispose();
  const handle = createHandle(() => {
    signal?.removeEventListener('abort', end);
    collected.unregister(inner);
    inner.dispose();
  });
  signal?.addEventListener('abort', end);
  if (weakTarget) collected.register(weakTarget, handle, inner);
  if (signal?.aborted) end();
  return handle;
}
