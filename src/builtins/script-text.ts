/** UTF-16 without a mark still shows itself: Latin text has a zero in every other byte. */
function encodingOf(bytes: Uint8Array): string {
  const [first, second] = bytes;
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  if (first === 0xfe && second === 0xff) return 'utf-16be';
  if (!bytes.includes(0)) return 'utf-8';
  let evenLead = 0;
  bytes.forEach((byte, at) => (evenLead += byte ? 0 : at % 2 ? -1 : 1));
  return evenLead > 0 ? 'utf-16be' : 'utf-16le';
}

/** The text of a script file, however it was saved, or `undefined` if it is not text. */
export function decodeScript(bytes: Uint8Array): string | undefined {
  const encoding = encodingOf(bytes);
  let text: string;
  try {
    text = new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    // A file that claims Unicode and is not valid is damaged. One that claims nothing is from old Windows.
    if (encoding !== 'utf-8' || (bytes[0] === 0xef && bytes[1] === 0xbb)) return undefined;
    text = new TextDecoder('windows-1252').decode(bytes);
  }
  // DOS editors end a file with Ctrl+Z.
  if (text.endsWith('\x1a')) text = text.slice(0, -1);
  // eslint-disable-next-line no-control-regex -- control characters are what tells a binary file
  return /[\0-\x08\x0e-\x1a]/.test(text) ? undefined : text;
}
