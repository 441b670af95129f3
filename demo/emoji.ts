import type { ArgContext, Offers } from 'tilde-console';

const EMOJI = { smile: '😀', fire: '🔥', heart: '💖', skull: '💀', ghost: '👻', party: '🎉' };

/** Offers emoji at the end of a text: after a space, or in place of a `:name` being typed. */
export function suggestEmoji({ text }: ArgContext): Offers {
  const typed = /(?<=^|\s)(:\w*)?$/.exec(text);
  const items = Object.entries(EMOJI).map(([name, emoji]) => ({
    text: emoji,
    label: `:${name}`,
    detail: emoji,
  }));
  return { from: typed?.index ?? text.length, items };
}
