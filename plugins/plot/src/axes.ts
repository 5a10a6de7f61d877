import { axisTicks, type Extent, element, type Plane, text, tickLabel } from '@echosift/drawing';
import type { Box } from './layout.ts';

export const INK = '#222';
export const FAINT_INK = '#666';
export const TICK_LENGTH = 3.5;
export const LINE = { stroke: INK, 'stroke-width': 0.7, fill: 'none' };

const AXIS_NAMES: Readonly<Record<Plane | 'vertical', readonly [string, string]>> = {
  map: ['East of the radar (km)', 'North of the radar (km)'],
  section: ['Distance (km)', 'Height above the radar (km)'],
  time: ['Time (s)', 'Range (km)'],
  vertical: ['Time (s)', 'Height above the radar (km)'],
};
const TICK_SPACING = 58;

/** The frame, its ticks and their names, and range rings on a map. */
export function axes(box: Box, extent: Extent, plane: Plane | 'vertical'): string {
  const { x, y, width, height } = box;
  const toX = (value: number): number => x + ((value - extent.left) / (extent.right - extent.left)) * width;
  const toY = (value: number): number => y + ((extent.top - value) / (extent.top - extent.bottom)) * height;
  const xTicks = axisTicks(extent.left, extent.right, width / TICK_SPACING);
  const yTicks = axisTicks(extent.bottom, extent.top, height / TICK_SPACING);
  const [xName, yName] = AXIS_NAMES[plane];
  const centred = { 'text-anchor': 'middle' };
  return [
    plane === 'map' ? drawRangeRings(box, toX(0), toY(0), toX(xTicks[1]) - toX(xTicks[0])) : '',
    element('rect', { ...box, ...LINE }),
    ...xTicks.flatMap((value) => [
      element('path', { d: `M${toX(value)} ${y + height}v${TICK_LENGTH}`, ...LINE }),
      text(toX(value), y + height + 15, tickLabel(value), centred),
    ]),
    ...yTicks.flatMap((value) => [
      element('path', { d: `M${x} ${toY(value)}h${-TICK_LENGTH}`, ...LINE }),
      text(x - 6, toY(value) + 3.5, tickLabel(value), { 'text-anchor': 'end' }),
    ]),
    text(x + width / 2, y + height + 31, xName, centred),
    text(0, 0, yName, { ...centred, transform: `translate(${x - 37} ${y + height / 2}) rotate(-90)` }),
  ].join('');
}

const RING_STEP_DEG = 2;

/** Cut to the panel here, as clipping costs the renderer a whole layer for each. */
function drawRangeRings(
  { x, y, width, height }: Box,
  radarX: number,
  radarY: number,
  spacing: number,
): string {
  let path = '';
  for (let radius = spacing; spacing > 0 && radius < Math.hypot(width, height); radius += spacing) {
    let wasInside = false;
    for (let angleDeg = 0; angleDeg <= 360; angleDeg += RING_STEP_DEG) {
      const pointX = radarX + radius * Math.sin((angleDeg * Math.PI) / 180);
      const pointY = radarY + radius * Math.cos((angleDeg * Math.PI) / 180);
      const isInside = pointX >= x && pointX <= x + width && pointY >= y && pointY <= y + height;
      if (isInside) path += `${wasInside ? 'L' : 'M'}${pointX.toFixed(2)} ${pointY.toFixed(2)}`;
      wasInside = isInside;
    }
  }
  return element('path', {
    d: path,
    fill: 'none',
    stroke: '#000',
    'stroke-opacity': 0.2,
    'stroke-width': 0.5,
  });
}
