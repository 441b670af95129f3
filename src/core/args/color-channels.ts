import { NAMED_COLORS } from './color-names.js';

/** A colour as numbers. A channel's full strength is `scale`, so that typed numbers stay exact. */
export interface Channels {
  readonly rgb: readonly number[];
  readonly scale: 1 | 255;
  /** From 0 to 1. Absent when none was typed. */
  readonly alpha: number | undefined;
  /** In `srgb-linear`, as three keeps its colours. */
  readonly linear?: boolean;
}

const DEGREES: Record<string, number> = { grad: 0.9, rad: 180 / Math.PI, turn: 360 };

const clamp = (value: number, most: number) => Math.min(most, Math.max(0, value));

/** `none` is 0, and 100% is `full`. */
const amount = (text: string, full: number) =>
  (parseFloat(text) || 0) * (text.endsWith('%') ? full / 100 : 1);

function fromHex(digits: string): Channels {
  const pairs = digits.length < 6 ? [...digits].map((digit) => digit + digit) : digits.match(/../g)!;
  const [r, g, b, a] = pairs.map((pair) => parseInt(pair, 16));
  return { rgb: [r!, g!, b!], scale: 255, alpha: a === undefined ? a : a / 255 };
}

/** `hsl()` and `hwb()`, which both mix a pure hue with white and black. */
function fromHue(name: string, [angle = '', ...rest]: string[]): number[] {
  const hue = (parseFloat(angle) || 0) * (DEGREES[/[a-z]*$/.exec(angle)![0]] ?? 1);
  const [first, second] = rest.map((part) => clamp(amount(part, 100), 100) / 100) as [number, number];
  const spread = first * Math.min(second, 1 - second);
  const total = Math.max(1, first + second);
  const [least, most] =
    name === 'hwb' ? [first / total, 1 - second / total] : [second - spread, second + spread];
  return [0, 120, 240].map((peak) => {
    const distance = Math.abs(((((hue - peak) % 360) + 540) % 360) - 180);
    return Math.round(255 * (least + (most - least) * clamp(2 - distance / 60, 1)));
  });
}

/** The channels of a colour that `arg.color` has accepted, unless they are in a space other than sRGB. */
export function channelsOf(color: string): Channels | undefined {
  const text = color.toLowerCase();
  const digits = text[0] === '#' ? text.slice(1) : NAMED_COLORS.get(text);
  if (digits) return fromHex(digits);
  const words = text.split(/[\s,/()]+/).filter(Boolean);
  const [name = '', ...parts] = words[0] === 'color' ? words.slice(1) : words;
  const three = parts.slice(0, 3);
  const alpha = parts[3] === undefined ? undefined : clamp(amount(parts[3], 1), 1);
  if (/^rgba?$/.test(name))
    return { rgb: three.map((part) => clamp(amount(part, 255), 255)), scale: 255, alpha };
  if (/^(hsla?|hwb)$/.test(name)) return { rgb: fromHue(name, three), scale: 255, alpha };
  if (!/^srgb(-linear)?$/.test(name)) return undefined;
  return { rgb: three.map((part) => amount(part, 1)), scale: 1, alpha, linear: name !== 'srgb' };
}

/** The channels on another scale. On that of 255, what came from fractions is rounded. */
export function scaled({ rgb, scale }: Channels, to: 1 | 255): number[] {
  return rgb.map((value) =>
    scale === to ? value : to === 1 ? value / 255 : Math.round(clamp(value, 1) * 255),
  );
}

/** Hex where that is exact, and a function otherwise. */
export function writeChannels({ rgb, scale, alpha, linear }: Channels): string {
  const byteOf = (value: number, full: number) => {
    const byte = clamp(Math.round((value * 255) / full), 255);
    return (full === 1 ? byte / 255 : byte) === value ? byte.toString(16).padStart(2, '0') : undefined;
  };
  const bytes = [...rgb.map((value) => byteOf(value, scale)), alpha === undefined ? '' : byteOf(alpha, 1)];
  if (!linear && !bytes.includes(undefined)) return '#' + bytes.join('');
  const opening = scale === 255 ? 'rgb(' : linear ? 'color(srgb-linear ' : 'color(srgb ';
  return `${opening}${rgb.join(' ')}${alpha === undefined ? '' : ` / ${alpha}`})`;
}
