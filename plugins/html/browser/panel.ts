import { axisTicks, tickLabel } from '@echosift/drawing/svg';
import { chooser, make } from './dom.ts';
import type { Picture } from './pictures.ts';
import type { Spot, Viewport } from './viewport.ts';

const TICK_COUNT = 5;
const FONT_PIXELS = 10;
/** Labels this near a corner would run into each other. */
const CORNER_SHARE = 0.06;
const AXIS_UNITS = { map: ['km', 'km'], section: ['km', 'km'], time: ['s', 'km'] };

/** One picture of the sweep, with its key and a choice of others. */
export class Panel {
  readonly canvas = make('canvas', '');
  readonly element: HTMLElement;
  private readonly marker = make('div', 'marker');
  private readonly key = make('div', '');
  private picture: Picture;

  constructor(pictures: readonly Picture[], onChange: () => void) {
    this.picture = pictures[0];
    const titles = pictures.map(({ title }) => title);
    const choice = chooser('Picture', titles, (index) => {
      this.picture = pictures[index];
      this.key.replaceChildren(this.picture.key());
      onChange();
    });
    this.key.append(this.picture.key());
    this.marker.hidden = true;
    this.element = make('figure', '', choice, make('div', 'frame', this.canvas, this.marker), this.key);
  }

  paint(gates: Int32Array, width: number, height: number, viewport: Viewport): void {
    Object.assign(this.canvas, { width, height });
    const pen = this.canvas.getContext('2d');
    if (!pen) return;
    const image = pen.createImageData(width, height);
    const { data } = image;
    for (let pixel = 0; pixel < gates.length; pixel++) {
      const colour = gates[pixel] < 0 ? undefined : this.picture.colourAt(gates[pixel]);
      if (!colour) continue;
      for (let channel = 0; channel < 3; channel++) data[4 * pixel + channel] = colour[channel];
      data[4 * pixel + 3] = 255;
    }
    pen.putImageData(image, 0, 0);
    drawGrid(pen, viewport, width / this.canvas.clientWidth);
  }

  mark(spot: Spot | undefined): void {
    this.marker.hidden = !spot;
    if (spot) Object.assign(this.marker.style, { left: `${100 * spot[0]}%`, top: `${100 * spot[1]}%` });
  }

  spotOf({ clientX, clientY }: MouseEvent): Spot {
    const { left, top, width, height } = this.canvas.getBoundingClientRect();
    return [(clientX - left) / width, (clientY - top) / height];
  }
}

function drawGrid(pen: CanvasRenderingContext2D, viewport: Viewport, pixelRatio: number): void {
  const { width, height } = pen.canvas;
  const { left, right, bottom, top } = viewport.extent;
  const [xUnit, yUnit] = AXIS_UNITS[viewport.plane];
  const gap = 3 * pixelRatio;
  Object.assign(pen, {
    font: `${FONT_PIXELS * pixelRatio}px sans-serif`,
    strokeStyle: '#fffc',
    lineWidth: gap,
  });
  const label = (words: string, x: number, y: number): void => {
    pen.fillStyle = '#444';
    pen.strokeText(words, x, y);
    pen.fillText(words, x, y);
  };
  const line = (...box: [x: number, y: number, width: number, height: number]): void => {
    pen.fillStyle = '#00000018';
    pen.fillRect(...box);
  };
  for (const tick of axisTicks(left, right, TICK_COUNT)) {
    const [across] = viewport.spotOf(tick, 0);
    line(Math.round(across * width), 0, 1, height);
    if (across < 1 - 2 * CORNER_SHARE)
      label(`${tickLabel(tick)} ${xUnit}`, across * width + gap, height - gap);
  }
  for (const tick of axisTicks(bottom, top, TICK_COUNT)) {
    const [, down] = viewport.spotOf(0, tick);
    line(0, Math.round(down * height), width, 1);
    if (Math.abs(down - 0.5) < 0.5 - CORNER_SHARE)
      label(`${tickLabel(tick)} ${yUnit}`, gap, down * height - gap);
  }
}
