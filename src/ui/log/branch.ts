import { collection, listLength, preview, stackOf } from '../../core/log/preview.js';
import { isObject } from '../../core/objects.js';

const PAGE = 100;
const MAX_STRING = 2000;

/** One value in the inspector. It refers to objects weakly, so looking at one does not keep it alive. */
export class Branch {
  text = '';
  /** Read when the branch is opened, a page at a time. */
  children: Branch[] | undefined;
  more = false;
  object: WeakRef<object> | undefined;
  /** Set until the user asks for this getter's value. */
  getter: { owner: WeakRef<object>; key: PropertyKey } | undefined;

  constructor(
    readonly label: string,
    value?: unknown,
  ) {
    this.#take(value);
  }

  toggle(): void {
    if (this.children) this.children = undefined;
    else this.readPage();
  }

  readPage(): void {
    const object = this.object?.deref();
    const children = (this.children ??= []);
    this.more = false;
    if (!object) return void (this.object = undefined);
    try {
      const page = childrenOf(object, children.length, children.length + PAGE + 1);
      this.more = page.length > PAGE;
      children.push(...page.slice(0, PAGE));
    } catch (error) {
      children.push(new Branch('', error)); // A proxy refused to be listed.
    }
  }

  /** Calls the getter. `hold` keeps a value that nothing else refers to from vanishing at once. */
  evaluate(hold: (value: object) => unknown): void {
    const { owner, key } = this.getter!;
    this.getter = undefined;
    let value: unknown;
    try {
      value = Reflect.get(owner.deref() ?? {}, key);
    } catch (error) {
      value = error;
    }
    if (isObject(value)) hold(value);
    this.#take(value);
  }

  #take(value: unknown): void {
    const isLong = typeof value === 'string' && value.length > MAX_STRING;
    this.text =
      typeof value === 'string' ? `"${isLong ? value.slice(0, MAX_STRING) + '…' : value}"` : preview(value);
    if (isObject(value)) this.object = new WeakRef(value);
  }
}

function propertyBranch(owner: object, holder: object, key: PropertyKey): Branch {
  const property = Reflect.getOwnPropertyDescriptor(holder, key);
  const stack = key === 'stack' ? stackOf(owner) : undefined;
  const branch = new Branch(String(key), stack ?? property?.value);
  if (property?.get && !stack) branch.getter = { owner: new WeakRef(owner), key };
  return branch;
}

/** Own properties, then the getters that it inherits, which is where many engines keep a sprite's state. */
function propertiesOf(object: object): [holder: object, key: PropertyKey][] {
  const found = new Map<PropertyKey, object>(Reflect.ownKeys(object).map((key) => [key, object]));
  let holder = Reflect.getPrototypeOf(object);
  for (
    let hops = 0;
    holder && holder !== Object.prototype && holder !== Function.prototype && hops < 32;
    hops++
  ) {
    for (const key of Reflect.ownKeys(holder)) {
      if (!found.has(key) && Reflect.getOwnPropertyDescriptor(holder, key)?.get) found.set(key, holder);
    }
    holder = Reflect.getPrototypeOf(holder);
  }
  const isOurs = (key: PropertyKey) =>
    typeof key === 'symbol' && key.description?.startsWith('tilde-console.');
  return [...found].flatMap(([key, from]) => (isOurs(key) ? [] : [[from, key]]));
}

function childrenOf(object: object, from: number, to: number): Branch[] {
  const length = listLength(object);
  if (length !== undefined) {
    return Array.from({ length: Math.min(length, to) - from }, (_, i) =>
      propertyBranch(object, object, from + i),
    );
  }
  const members = collection(object);
  if (!members)
    return propertiesOf(object)
      .slice(from, to)
      .map(([holder, key]) => propertyBranch(object, holder, key));
  const page: Branch[] = [];
  let index = 0;
  for (const [key, value] of members.entries) {
    if (index >= from) page.push(new Branch(object instanceof Map ? preview(key, 1) : String(index), value));
    if (++index >= to) break;
  }
  return page;
}
