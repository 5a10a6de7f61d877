import type { Rgb } from '../src/colours.ts';
import { axisTicks, tickLabel } from '../src/svg.ts';
import type { Viewport } from './viewport.ts';

const TICK_COUNT = 5;
const FONT_PIXELS = 10;
/** Labels this near a corner would run into each other. */
const CORNER_SHARE = 0.06;
const AXIS_UNITS = { map: ['km', 'km'], section: ['km', 'km'], time: ['s', 'km'] };

/** More pixels than this in a panel make zooming sluggish. */
const MAX_PIXELS = 700_000;

/** A function, whose undefined leaves the gate blank; or, several times faster, a table of `packColour` by each gate's code. */
export type Colouring =
  | ((gate: number) => Rgb | undefined)
  | { readonly codes: Uint8Array | Uint16Array; readonly pixelByCode: Int32Array };

/** Paints linked panels, which all take the size of the first. */
export function paintPanels(
  viewport: Viewport,
  panels: readonly { readonly canvas: HTMLCanvasElement; readonly colouring?: Colouring }[],
): void {
  const { clientWidth = 0, clientHeight = 0 } = panels[0]?.canvas ?? {};
  if (clientWidth * clientHeight === 0) return;
  const ratio = Math.min(devicePixelRatio, Math.sqrt(MAX_PIXELS / (clientWidth * clientHeight)));
  const [width, height] = [Math.round(clientWidth * ratio), Math.round(clientHeight * ratio)];
  viewport.aspect = clientWidth / clientHeight;
  const gates = viewport.findGates(width, height);
  for (const { canvas, colouring } of panels) {
    Object.assign(canvas, { width, height });
    const pen = canvas.getContext('2d');
    if (!pen || !colouring) continue;
    const image = pen.createImageData(width, height);
    colourPixels(new Int32Array(image.data.buffer), gates, colouring);
    pen.putImageData(image, 0, 0);
    drawGrid(pen, viewport, ratio);
  }
}

/** A colour as one pixel of a canvas, on a little-endian machine. No colour is a blank pixel. */
export function packColour(colour: Rgb | undefined): number {
  return colour ? (0xff << 24) | (colour[2] << 16) | (colour[1] << 8) | colour[0] : 0;
}

function colourPixels(pixels: Int32Array, gates: Int32Array, colouring: Colouring): void {
  if (typeof colouring === 'function') {
    for (let pixel = 0; pixel < gates.length; pixel++)
      if (gates[pixel] >= 0) pixels[pixel] = packColour(colouring(gates[pixel]));
    return;
  }
  const { codes, pixelByCode } = colouring;
  for (let pixel = 0; pixel < gates.length; pixel++)
    if (gates[pixel] >= 0) pixels[pixel] = pixelByCode[codes[gates[pixel]]];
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
