/** Resolves when the frame after the next has begun, so what was drawn before it has been painted. */
export const painted = () =>
  new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve)));

/** Whether some text is laid out inside the window, in any shadow root. */
export function onScreen(text, root = document.documentElement) {
  return [...root.children, ...(root.shadowRoot?.children ?? [])].some((element) => {
    if (element.shadowRoot || element.children.length ? onScreen(text, element) : false) return true;
    if (
      element.shadowRoot ||
      element.textContent.length > 400 ||
      !element.textContent.replaceAll('\u00a0', ' ').includes(text)
    )
      return false;
    const { top, bottom, height } = element.getBoundingClientRect();
    return (
      height > 0 && top >= 0 && bottom <= innerHeight && element.checkVisibility({ visibilityProperty: true })
    );
  });
}

export function must(holds, what) {
  if (!holds) throw new Error(`The work was not done: ${what}`);
}

export async function loadScript(src) {
  await new Promise((onload, onerror) =>
    document.head.append(Object.assign(document.createElement('script'), { src, onload, onerror })),
  );
}
