/** Nothing else refers to an input that waits for its answer, and a collected one never gives it. */
const picking = new Set<HTMLInputElement>();

/** Asks the user for a file. The input is never in the page, so the game hears nothing of it. */
export function pickFile(): Promise<File | undefined> {
  const input = Object.assign(document.createElement('input'), { type: 'file' });
  return new Promise((resolve) => {
    input.onchange = input.oncancel = () => {
      picking.delete(input);
      resolve(input.files?.[0]);
    };
    // Unlike click(), this throws when no gesture allows it, instead of doing nothing for ever.
    input.showPicker();
    picking.add(input);
  });
}

export function saveFile(name: string, content: Blob): void {
  const href = URL.createObjectURL(content);
  Object.assign(document.createElement('a'), { href, download: name }).click();
  URL.revokeObjectURL(href);
}

export function saveText(name: string, text: string): void {
  saveFile(name, new Blob([text], { type: 'text/plain;charset=utf-8' }));
}

/** Resolves to whether it worked. `within` must be somewhere that can take focus. */
export async function copyText(text: string, within: HTMLElement): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    // A phone that loads the game from a computer on the network has no secure context, and so no clipboard API.
    const field = Object.assign(document.createElement('textarea'), { value: text, readOnly: true });
    within.append(field);
    field.select();
    // eslint-disable-next-line @typescript-eslint/no-deprecated -- see above
    const copied = document.execCommand('copy');
    field.remove();
    return copied;
  }
}
