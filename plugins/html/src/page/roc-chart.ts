import { axisTicks, element, escapeMarkup, text } from '@echosift/drawing';
import { section } from './tables.ts';

type Point = readonly [weatherLost: number, clutterFound: number];

export interface RocCurve {
  readonly name: string;
  readonly points: readonly Point[];
  /** Where the arm works as it is set. */
  readonly working: Point;
}

const COLOURS = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', '#332288', '#222222'];
const PLOT = { left: 52, top: 10, width: 440, height: 320 };
const toX = (share: number): number => PLOT.left + share * PLOT.width;
const toY = (share: number): number => PLOT.top + (1 - share) * PLOT.height;
const pathOf = (points: readonly Point[]): string =>
  `M${points.map(([x, y]) => `${toX(x).toFixed(1)} ${toY(y).toFixed(1)}`).join('L')}`;

export function rocSection(curves: readonly RocCurve[], note: string): string {
  const colourOf = (index: number): string => COLOURS[index % COLOURS.length];
  const lines = curves.flatMap(({ points, working: [x, y] }, index) => [
    points.length > 0 ? element('path', { d: pathOf(points), class: 'curve', stroke: colourOf(index) }) : '',
    element('circle', { cx: toX(x), cy: toY(y), r: 5, fill: colourOf(index), stroke: '#fff' }),
  ]);
  const keys = curves.map(({ name }, index) =>
    element('span', {}, element('i', { style: `background:${colourOf(index)}` }), escapeMarkup(name)),
  );
  const frame = { viewBox: '0 0 510 376', role: 'img', 'aria-label': 'ROC curves', class: 'roc' };
  return section(
    'ROC',
    note,
    element('svg', frame, ...axes(), ...lines),
    element('div', { class: 'key' }, ...keys),
  );
}

function axes(): string[] {
  const centred = { 'text-anchor': 'middle' };
  return [
    ...axisTicks(0, 100, 5).flatMap((percent) => {
      const [x, y] = [toX(percent / 100), toY(percent / 100)];
      return [
        element('path', { d: `M${x} ${toY(0)}V${toY(1)}M${toX(0)} ${y}H${toX(1)}`, class: 'grid' }),
        text(x, toY(0) + 18, String(percent), centred),
        text(toX(0) - 8, y + 4, String(percent), { 'text-anchor': 'end' }),
      ];
    }),
    element('path', {
      d: `M${toX(0)} ${toY(0)}L${toX(1)} ${toY(1)}`,
      class: 'grid',
      'stroke-dasharray': '4 4',
    }),
    text(toX(0.5), toY(0) + 38, 'Weather lost (%)', centred),
    text(0, 0, 'Clutter found (%)', { ...centred, transform: `translate(14 ${toY(0.5)}) rotate(-90)` }),
  ];
}
