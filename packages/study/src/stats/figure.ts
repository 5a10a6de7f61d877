import { axisTicks, element, text, tickLabel } from '@echosift/drawing';
import { createWhitePicture, drawSvg, encodePng } from '@echosift/drawing/png';
import { SIDES } from './distribution.ts';
import type { InputStatistics } from './statistics.ts';

const CELL = { width: 480, height: 280 };
const PLOT = { left: 60, top: 12, width: 364, height: 216 };
const HEADING_HEIGHT = 88;
const PIXELS_PER_UNIT = 2;
/** Room above the tallest bar and above a membership of 1. */
const HEADROOM = 1.06;
const COLOURS = { weather: '#0072b2', clutter: '#d55e00' };
/** One is dashed, so that both show where they run together. */
const CURVES = {
  weather: { stroke: COLOURS.weather, 'stroke-width': 1.8 },
  clutter: { stroke: COLOURS.clutter, 'stroke-width': 1.8, 'stroke-dasharray': '6 3' },
};
const FAINT_INK = '#666';
const CENTRED = { 'text-anchor': 'middle' };

/** A panel for each input: its histograms, with the classifier's membership curves over them. */
export async function drawStatistics(
  inputs: readonly InputStatistics[],
  title: string,
  subtitle: string,
): Promise<Buffer> {
  const columns = inputs.length > 4 ? 3 : 2;
  const width = columns * CELL.width;
  const height = HEADING_HEIGHT + Math.ceil(inputs.length / columns) * CELL.height;
  const panels = inputs.map((input, index) => {
    const x = (index % columns) * CELL.width + PLOT.left;
    const y = HEADING_HEIGHT + Math.floor(index / columns) * CELL.height + PLOT.top;
    return element('g', { transform: `translate(${x} ${y})` }, ...drawPanel(input));
  });
  const svg = element(
    'svg',
    { xmlns: 'http://www.w3.org/2000/svg', width, height, 'font-size': 11, fill: '#222' },
    text(16, 28, title, { 'font-size': 16, 'font-weight': 'bold' }),
    text(16, 47, subtitle, { fill: FAINT_INK }),
    ...drawLegend(),
    ...panels,
  );
  const picture = createWhitePicture(PIXELS_PER_UNIT * width, PIXELS_PER_UNIT * height);
  await drawSvg(picture, svg);
  return encodePng(picture, { Title: title, Description: subtitle });
}

function drawLegend(): string[] {
  return SIDES.flatMap((side, index) => {
    const [x, colour] = [16 + 360 * index, COLOURS[side]];
    return [
      element('rect', { x, y: 62, width: 18, height: 11, fill: colour, 'fill-opacity': 0.3 }),
      text(x + 24, 72, `labelled ${side}`),
      element('path', { d: `M${x + 134} 68h18`, ...CURVES[side] }),
      text(x + 158, 72, side === 'weather' ? 'membership of a kept class' : 'membership of a removed class'),
    ];
  });
}

function drawPanel(input: InputStatistics): string[] {
  const { name, unit, edges, memberships } = input;
  const [min, max] = [edges[0], edges[edges.length - 1]];
  const tallest = Math.max(...input.weather.shares, ...input.clutter.shares) || 1;
  const toX = (value: number): number => ((value - min) / (max - min)) * PLOT.width;
  const toY = (share: number): number => (1 - share / HEADROOM) * PLOT.height;
  const sideways = (x: number, words: string): string =>
    text(0, 0, words, {
      ...CENTRED,
      fill: FAINT_INK,
      transform: `translate(${x} ${PLOT.height / 2}) rotate(-90)`,
    });
  const bars = SIDES.map((side) => {
    const steps = input[side].shares.map((share, bin) => `V${toY(share / tallest)}H${toX(edges[bin + 1])}`);
    return element('path', {
      d: `M0 ${toY(0)}${steps.join('')}V${toY(0)}Z`,
      fill: COLOURS[side],
      'fill-opacity': 0.3,
    });
  });
  const curves = memberships.map(({ removed, points }) =>
    element('polyline', {
      points: points.map(([value, degree]) => `${toX(value)},${toY(degree)}`).join(' '),
      fill: 'none',
      ...(removed ? CURVES.clutter : CURVES.weather),
    }),
  );
  return [
    ...axisTicks(0, 100 * tallest, 4).flatMap((percent) => {
      const y = toY(percent / 100 / tallest);
      return [
        element('path', { d: `M0 ${y}H${PLOT.width}`, stroke: '#e8e8e8', 'stroke-width': 0.7 }),
        text(-6, y + 4, tickLabel(percent), { 'text-anchor': 'end' }),
      ];
    }),
    ...[0, 0.5, 1].map((degree) => text(PLOT.width + 6, toY(degree) + 4, tickLabel(degree))),
    ...axisTicks(min, max, 6).flatMap((value) => [
      element('path', { d: `M${toX(value)} ${PLOT.height}v4`, stroke: FAINT_INK, 'stroke-width': 0.7 }),
      text(toX(value), PLOT.height + 17, tickLabel(value), CENTRED),
    ]),
    ...bars,
    element('rect', {
      width: PLOT.width,
      height: PLOT.height,
      fill: 'none',
      stroke: FAINT_INK,
      'stroke-width': 0.7,
    }),
    ...curves,
    text(PLOT.width / 2, PLOT.height + 36, unit ? `${name} (${unit})` : name, {
      ...CENTRED,
      'font-weight': 'bold',
    }),
    sideways(-36, "Share of the class's gates (%)"),
    sideways(PLOT.width + 40, 'Membership'),
  ];
}
