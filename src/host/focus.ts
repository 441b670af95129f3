/** Follows a document property such as `activeElement` down through open shadow roots. */
export function deepest(
  property: 'activeElement' | 'fullscreenElement' | 'pointerLockElement',
): Element | null {
  let element = document[property] ?? null;
  while (element?.shadowRoot?.[property]) element = element.shadowRoot[property];
  return element;
}

/** An element and everything that it is rendered inside, across shadow roots. */
export function ancestry(element: Element | null): Element[] {
  const chain: Element[] = [];
  for (
    let at = element;
    at;
    at = at.assignedSlot ?? at.parentElement ?? (at.parentNode as ShadowRoot | null)?.host ?? null
  ) {
    chain.push(at);
  }
  return chain;
}

const NOT_TYPED_IN = /^(button|checkbox|color|file|image|radio|range|reset|submit)$/;

export function isTextField(target: EventTarget | undefined): boolean {
  if (target instanceof HTMLInputElement) return !NOT_TYPED_IN.test(target.type);
  if (!(target instanceof HTMLElement)) return false;
  // Code editors take their text through an edit context.
  return (
    target instanceof HTMLTextAreaElement ||
    target.isContentEditable ||
    !!(target as { editContext?: object }).editContext
  );
}
