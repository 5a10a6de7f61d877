import type { ResultSweep, WriterContext } from '@echosift/core';
import { isVertical, text } from '@echosift/drawing';
import { replaceUndrawable } from '@echosift/drawing/png';
import { FAINT_INK } from './axes.ts';

const LEFT = 12;
const ANGLE_WORDS = { ppi: 'PPI at elevation', rhi: 'RHI at azimuth', pointing: 'Pointing at elevation' };
/** The mean width of a letter, as a share of the font size. */
const LETTER_WIDTH = 0.6;

/** The largest size up to `size` at which the words fit. */
export function fitFontSize(words: string, width: number, size: number): number {
  return Math.min(size, width / (LETTER_WIDTH * words.length));
}

/** Radar, time and angle; below them the site and how the picture was made. */
export function heading(
  sweep: ResultSweep,
  { scan, provenance }: WriterContext,
  width: number,
  remark?: string,
): string {
  const { site, wavelengthM } = scan;
  const startMs = sweep.geometry.timeMs.toSorted()[0];
  const time = new Date(Number.isFinite(startMs) ? startMs : scan.startTimeMs)
    .toJSON()
    ?.replace(/T(.{8}).*/, ' $1 UTC');
  const title = [
    formatRadarName(keepDrawablePart(scan.radarName)) ?? keepDrawablePart(provenance.inputs[0]),
    time,
    describeAngle(sweep),
  ]
    .filter(Boolean)
    .join('  ·  ');
  const details = [
    site &&
      `${formatDegrees(site.latitudeDeg, 'N', 'S')}, ${formatDegrees(site.longitudeDeg, 'E', 'W')}, ${Math.round(site.altitudeM)} m`,
    wavelengthM && `wavelength ${(100 * wavelengthM).toPrecision(3)} cm`,
    `${provenance.software}, pipeline ${provenance.pipelineName}`,
    remark,
  ]
    .filter(Boolean)
    .join('  ·  ');
  const room = width - 2 * LEFT;
  return [
    text(LEFT, 27, title, { 'font-size': fitFontSize(title, room, 16), 'font-weight': 'bold' }),
    text(LEFT, 46, details, { 'font-size': fitFontSize(details, room, 11), fill: FAINT_INK }),
  ].join('');
}

function describeAngle({ geometry, platform }: ResultSweep): string {
  const angle = `${geometry.fixedAngleDeg.toFixed(1)}°`;
  // A tail radar turns about the aircraft's length, and its fixed angle is the beam's tilt fore or aft.
  if (geometry.mode === 'rhi' && platform?.primaryAxis?.startsWith('axis_y'))
    return `Tail scan at tilt ${angle}`;
  return `${isVertical(geometry) ? 'Vertical scan at elevation' : ANGLE_WORDS[geometry.mode]} ${angle}`;
}

/** What the fonts can draw of a name, such as "Z9280" of "成都 Z9280". Undefined when no letter or digit is left. */
function keepDrawablePart(name: string | undefined): string | undefined {
  const drawable = name && replaceUndrawable(name, ' ');
  if (drawable === name) return name;
  const words = drawable
    ?.replace(/\(\s*\)/g, '')
    .replace(/\s+/g, ' ')
    .replace(/^[\s,_-]+|[\s,_-]+$/g, '');
  return words && /^[^.]*[\p{L}\d]/u.test(words) ? words : undefined;
}

function formatDegrees(angleDeg: number, positive: string, negative: string): string {
  return `${Math.abs(angleDeg).toFixed(3)}° ${angleDeg < 0 ? negative : positive}`;
}

/** A bare number or letter would not be taken for a name. */
function formatRadarName(name: string | undefined): string | undefined {
  return name !== undefined && /^(\d+|.)$/.test(name) ? `Radar ${name}` : name;
}
