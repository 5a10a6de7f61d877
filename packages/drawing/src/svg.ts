import { ticks } from 'd3-array';

export type Attributes = Readonly<Record<string, string | number | undefined>>;

/** Text that stays text in SVG or HTML. Characters that XML forbids become U+FFFD. */
export function escapeMarkup(plain: string): string {
  return plain
    .replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`)
    .replace(/(?![\t\n\r])[\p{Cc}\p{Cs}\ufffe\uffff]/gu, '\ufffd');
}

/** `children` is markup; attributes are plain text. */
export function element(name: string, attributes: Attributes, ...children: readonly string[]): string {
  const written = Object.entries(attributes).flatMap(([key, value]) => {
    if (value === undefined) return [];
    return ` ${key}="${typeof value === 'number' ? Number(value.toFixed(3)) : escapeMarkup(value)}"`;
  });
  return `<${name}${written.join('')}>${children.join('')}</${name}>`;
}

export function text(x: number, y: number, plain: string, attributes: Attributes = {}): string {
  return element('text', { x, y, ...attributes }, escapeMarkup(plain));
}

/** About `count` round numbers from `least` to `greatest`. */
export function axisTicks(least: number, greatest: number, count: number): number[] {
  return ticks(least, greatest, count);
}

export function tickLabel(value: number): string {
  return String(Number(value.toPrecision(6))).replace(/^-/, '\u2212');
}
