import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';

const FONT_FILES = ['DejaVuSans.ttf', 'DejaVuSans-Bold.ttf'];
/** The kind of OpenType character map that lists runs of 32-bit code points. */
const SEGMENTED_COVERAGE = 12;

type CodeRun = readonly [first: number, last: number];

let fonts: Buffer[] | undefined;
let coverage: CodeRun[][] | undefined;

export function readPackagedFile(path: string): Buffer {
  return readFileSync(createRequire(import.meta.url).resolve(path));
}

/** The fonts come with echosift, so that a picture is the same on every machine. */
export function loadFonts(): Buffer[] {
  fonts ??= FONT_FILES.map((file) => readPackagedFile(`dejavu-fonts-ttf/ttf/${file}`));
  return fonts;
}

/** Puts `replacement` for each run of characters that the fonts lack, which would be drawn as empty boxes. */
export function replaceUndrawable(text: string, replacement: string): string {
  return text.replace(/[^\0-~]+/gu, (run) =>
    [...run]
      .map((character) => (hasGlyph(character.codePointAt(0) ?? 0) ? character : '\0'))
      .join('')
      .replace(/\0+/g, replacement),
  );
}

function hasGlyph(code: number): boolean {
  coverage ??= loadFonts().map(readCodeRuns);
  return coverage.every((runs) => runs.some(([first, last]) => code >= first && code <= last));
}

/** The characters that a font has, from its `cmap` table. */
function readCodeRuns(font: Buffer): CodeRun[] {
  const offsets = (count: number, start: number, stride: number): number[] =>
    Array.from({ length: count }, (_, index) => start + index * stride);
  const entry = offsets(font.readUInt16BE(4), 12, 16).find(
    (at) => font.toString('latin1', at, at + 4) === 'cmap',
  );
  const table = font.readUInt32BE((entry ?? 0) + 8);
  const map = offsets(font.readUInt16BE(table + 2), table + 4, 8)
    .map((at) => table + font.readUInt32BE(at + 4))
    .find((at) => font.readUInt16BE(at) === SEGMENTED_COVERAGE);
  if (map === undefined) throw new Error('a packaged font has no map of its characters');
  return offsets(font.readUInt32BE(map + 12), map + 16, 12).map((at) => [
    font.readUInt32BE(at),
    font.readUInt32BE(at + 4),
  ]);
}
