import type { Plan } from '../annotations/plan.js';
import { createHandle, type Handle } from '../handle.js';

/** Adds what a plan holds, and returns how to take it back. Nothing here can fail, so it is all or nothing. */
export function mount(plan: Plan): () => void {
  const { registry, overloads, owners } = plan;
  const { tree, types, providers, shell } = registry;
  for (const { owner, access } of plan.outputs) access.set!(owner.self!, shell.output);

  const undos = overloads.map((overload) => tree.addCommand(overload));
  for (const { path, description, aliases } of plan.directories) {
    if (!overloads.some((overload) => path.every((name, i) => overload.path[i] === name))) continue;
    if (description) undos.push(tree.addLabel(path, description));
    for (const alias of aliases) undos.push(tree.addAlias(alias));
  }
  for (const [name, type] of plan.types) undos.push(types.add(name, type).dispose);
  for (const [name, provider] of plan.providers) undos.push(providers.add(name, provider).dispose);

  return () => {
    for (const undo of undos.reverse()) undo();
    for (const owner of owners) owner.release();
  };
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
