import { axisTicks, type ColourScale, element, type Rgb, text, tickLabel } from '@echosift/drawing';
import { LINE, TICK_LENGTH } from './axes.ts';
import type { Box } from './layout.ts';

const BAR = { gap: 7, width: 9, ticks: 6 };
const SWATCH = { size: 9, gap: 4, letterWidth: 5.6, spacing: 12, lineHeight: 13 };

const css = (colour: Rgb): string => `rgb(${colour.join()})`;

/** To the right of a panel, with the unit above it. */
export function colourBar(panel: Box, { least, greatest, palette }: ColourScale, unit: string): string {
  const box = { x: panel.x + panel.width + BAR.gap, y: panel.y, width: BAR.width, height: panel.height };
  const toY = (share: number): number => box.y + (1 - share) * box.height;
  const id = `bar-${panel.x}-${panel.y}`;
  const stops = palette.map((colour, index) =>
    element('stop', { offset: (index + 0.5) / palette.length, 'stop-color': css(colour) }),
  );
  const gradient = element('linearGradient', { id, x1: 0, y1: 1, x2: 0, y2: 0 }, ...stops);
  const ticks = axisTicks(least, greatest, BAR.ticks).flatMap((value) => {
    const y = toY((value - least) / (greatest - least));
    return [
      element('path', { d: `M${box.x + box.width} ${y}h${TICK_LENGTH}`, ...LINE }),
      text(box.x + box.width + TICK_LENGTH + 2, y + 3.5, tickLabel(value)),
    ];
  });
  const unitLabel = unit === '1' ? '' : text(box.x, box.y - 9, unit.replace(/^deg/, '°'));
  return [gradient, element('rect', { ...box, ...LINE, fill: `url(#${id})` }), ...ticks, unitLabel].join('');
}

/** Where a colour bar would be, reading upwards, so that it hides no gate. */
export function legend(panel: Box, entries: readonly { name: string; colour: Rgb }[]): string {
  const { size, gap, letterWidth, spacing, lineHeight } = SWATCH;
  let [along, line] = [0, 0];
  const items = entries.flatMap(({ name, colour }) => {
    const length = size + gap + letterWidth * name.length;
    if (along > 0 && along + length > panel.height) [along, line] = [0, line + 1];
    const [x, y] = [along, line * lineHeight];
    along += length + spacing;
    return [
      element('rect', { x, y, width: size, height: size, ...LINE, fill: css(colour) }),
      text(x + size + gap, y + size - 1, name.replaceAll('_', ' ')),
    ];
  });
  const corner = `${panel.x + panel.width + BAR.gap} ${panel.y + panel.height}`;
  return element('g', { transform: `translate(${corner}) rotate(-90)` }, ...items);
}
