import { axisTicks, type ColourScale, element, type Rgb, text, tickLabel } from '@echosift/drawing';
import { LINE, TICK_LENGTH } from './axes.ts';
import type { Box } from './layout.ts';

const BAR = { gap: 7, width: 9, ticks: 6 };
const SWATCH = { size: 9, lineHeight: 14, padding: 6, letterWidth: 6 };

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

/** In a panel's top right corner, where a sweep leaves most room. */
export function legend(panel: Box, entries: readonly { name: string; colour: Rgb }[]): string {
  const { size, lineHeight, padding, letterWidth } = SWATCH;
  const width = size + 3 * padding + letterWidth * Math.max(...entries.map(({ name }) => name.length)) - 4;
  const x = panel.x + panel.width - width + 46;
  const y = panel.y + 4;
  const height = entries.length * lineHeight + padding;
  return [
    element('rect', { x, y, width, height, rx: 2, fill: '#fff', stroke: '#bbb', 'stroke-width': 0.6 }),
    ...entries.flatMap(({ name, colour }, line) => {
      const top = y + padding + line * lineHeight - 0.5;
      return [
        element('rect', { x: x + padding, y: top, width: size, height: size, fill: css(colour) }),
        text(x + 2 * padding + size - 1, top + size - 1, name.replaceAll('_', ' ')),
      ];
    }),
  ].join('');
}
