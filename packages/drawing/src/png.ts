import { promisify } from 'node:util';
import { deflate } from 'node:zlib';
import { initWasm, Resvg } from '@resvg/resvg-wasm';
import crc32 from 'crc-32';
import { loadFonts, readPackagedFile, replaceUndrawable } from './fonts.ts';

export { replaceUndrawable };

/** Red, green and blue bytes, row by row from the top. */
export interface Picture {
  readonly width: number;
  readonly height: number;
  readonly rgb: Uint8Array;
}

const SIGNATURE = Buffer.from('89504e470d0a1a0a', 'hex');
const BITS_PER_CHANNEL = 8;
const TRUE_COLOUR = 2;

let rendererReady: Promise<void> | undefined;

export function createWhitePicture(width: number, height: number): Picture {
  return { width, height, rgb: new Uint8Array(3 * width * height).fill(255) };
}

/** Lays an SVG over the picture, scaled to its width. */
export async function drawSvg({ width, rgb }: Picture, svg: string): Promise<void> {
  rendererReady ??= initWasm(readPackagedFile('@resvg/resvg-wasm/index_bg.wasm'));
  await rendererReady;
  const font = { fontBuffers: loadFonts(), defaultFontFamily: 'DejaVu Sans' };
  const renderer = new Resvg(replaceUndrawable(svg, '[…]'), { font, fitTo: { mode: 'width', value: width } });
  const drawn = renderer.render();
  const premultiplied = drawn.pixels;
  drawn.free();
  renderer.free();
  for (let from = 0, to = 0; to < rgb.length; from += 4, to += 3) {
    const alpha = premultiplied[from + 3];
    for (let channel = 0; alpha > 0 && channel < 3; channel++) {
      rgb[to + channel] = premultiplied[from + channel] + (rgb[to + channel] * (255 - alpha)) / 255;
    }
  }
}

/** `texts` go into the file as UTF-8, each under its keyword. */
export async function encodePng(
  { width, height, rgb }: Picture,
  texts: Readonly<Record<string, string>> = {},
): Promise<Buffer> {
  const header = Buffer.from([
    ...bigEndian(width),
    ...bigEndian(height),
    BITS_PER_CHANNEL,
    TRUE_COLOUR,
    0,
    0,
    0,
  ]);
  const rowBytes = 3 * width;
  // Each row starts with its filter, here none.
  const rows = new Uint8Array((rowBytes + 1) * height);
  for (let row = 0; row < height; row++)
    rows.set(rgb.subarray(row * rowBytes, (row + 1) * rowBytes), row * (rowBytes + 1) + 1);
  return Buffer.concat([
    SIGNATURE,
    chunk('IHDR', header),
    ...Object.entries(texts).map(([keyword, text]) =>
      chunk('iTXt', Buffer.from(`${keyword}\0\0\0\0\0${text}`)),
    ),
    chunk('IDAT', await promisify(deflate)(rows)),
    chunk('IEND', Buffer.alloc(0)),
  ]);
}

function bigEndian(number: number): Buffer {
  const bytes = Buffer.alloc(4);
  bytes.writeInt32BE(number);
  return bytes;
}

function chunk(type: string, data: Buffer): Buffer {
  const body = Buffer.concat([Buffer.from(type), data]);
  return Buffer.concat([bigEndian(data.length), body, bigEndian(crc32.buf(body))]);
}
