import type { Plan } from '../annotations/plan.js';
import type { Alias } from '../command/overload.js';
import { createHandle, type Handle } from '../handle.js';
import type { Registry } from '../registry.js';

/** Adds what a plan holds. Nothing here can fail, so a registration is all or nothing. */
export function mount(registry: Registry, plan: Plan, onRemove: () => void): Handle {
  const { tree } = registry;
  // Copies have no spare capacity, and these last as long as the registration.
  const overloads = plan.overloads.slice();
  const owners = plan.owners.slice();
  for (const overload of overloads) tree.addCommand(overload);
  const undos = mountExtras(registry, plan);

  return createHandle(() => {
    for (const undo of undos) undo();
    for (const overload of overloads) tree.removeCommand(overload);
    for (const owner of owners) owner.release();
    onRemove();
  });
}

/** Aliases, directory descriptions, types and providers. Returns how to take each back. */
function mountExtras({ tree, types, providers }: Registry, plan: Plan): (() => void)[] {
  const undos: (() => void)[] = [];
  const addAlias = ({ path, target }: Alias) =>
    undos.push(tree.addAlias(tree.ensure(path.slice(0, -1)), path.at(-1)!, tree.ensure(target)));

  for (const overload of plan.overloads) overload.aliases.forEach(addAlias);
  for (const { path, description, aliases } of plan.directories) {
    if (!plan.overloads.some((overload) => path.every((name, i) => overload.path[i] === name))) continue;
    if (description) undos.push(tree.addLabel(tree.ensure(path), description));
    aliases.forEach(addAlias);
  }
  for (const [name, type] of plan.types) undos.push(types.add(name, type).dispose);
  for (const [name, provider] of plan.providers) undos.push(providers.add(name, provider).dispose);
  return undos;
}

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
