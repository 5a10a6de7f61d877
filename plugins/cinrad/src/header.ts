import { ByteCursor, createSite, positive } from '@echosift/bytes';
import { LIMITS, type ScanInfo, type Source, SPEED_OF_LIGHT_MPS, type SweepMode } from '@echosift/core';
import { BEAM_BYTES, CUT_BYTES, GENERIC, LAYOUTS, type Layout, SITE, TASK } from './layout.ts';

/** Volume, PPI, RHI, sector, volume of sectors, several RHIs. A manual scan is judged by its motion. */
const MODES: readonly SweepMode[] = ['ppi', 'ppi', 'rhi', 'ppi', 'ppi', 'rhi'];
/** Above this a spacing is in centimetres, counted from here, so that 62.5 m fits an integer. */
const FINE_SPACING = 32_768;

export interface Cut {
  readonly fixedAngleDeg: number;
  readonly startRangeM: number;
  readonly logSpacingM: number;
  readonly dopplerSpacingM: number;
  readonly nyquistMps: number | undefined;
  readonly prtS: number | undefined;
}

export interface Header {
  readonly info: ScanInfo;
  readonly layout: Layout;
  readonly mode: SweepMode | undefined;
  readonly cuts: readonly Cut[];
  /** Where the radials start. */
  readonly endByte: number;
}

export function readHeader(source: Source): Header {
  const head = new ByteCursor(source.read(0, TASK.end + BEAM_BYTES), 'little', source.name, 'header');
  const type = head.at(GENERIC.type).i32();
  const layout = LAYOUTS[type];
  if (!layout)
    throw head.error(`is of generic type ${type}; only base data (1 or 16) is read, not products (2)`);
  const count = (offset: number | undefined, what: string): number => {
    const stated = offset === undefined ? 0 : head.at(offset).u32();
    if (stated > LIMITS.sweepsPerScan)
      throw head.error(`claims ${stated} ${what}; the limit is ${LIMITS.sweepsPerScan}`);
    return stated;
  };
  const cutsByte = TASK.end + BEAM_BYTES * count(layout.header.beamCount, 'beams');
  const mode = MODES[head.at(TASK.scanType).i32()];
  const cuts = Array.from({ length: count(layout.header.cutCount, 'cuts') }, (_, index) => {
    const bytes = source.read(cutsByte + index * CUT_BYTES, CUT_BYTES);
    return readCut(new ByteCursor(bytes, 'little', source.name, `header of cut ${index + 1}`), layout, mode);
  });
  return {
    info: readScanInfo(head, layout),
    layout,
    mode,
    cuts,
    endByte: cutsByte + cuts.length * CUT_BYTES,
  };
}

function readCut(cursor: ByteCursor, { cut, spacingWord }: Layout, mode: SweepMode | undefined): Cut {
  const [logSpacingM, dopplerSpacingM] = [cut.logSpacing, cut.dopplerSpacing].map((offset) => {
    const stated = cursor.at(offset)[spacingWord]();
    return positive(stated > FINE_SPACING ? (stated - FINE_SPACING) / 100 : stated);
  });
  const prfHz = positive(cursor.at(cut.prf).f32());
  return {
    fixedAngleDeg: cursor.at(mode === 'rhi' ? cut.azimuth : cut.elevation).f32(),
    startRangeM: cursor.at(cut.startRange).i32(),
    logSpacingM: logSpacingM ?? dopplerSpacingM ?? 0,
    dopplerSpacingM: dopplerSpacingM ?? logSpacingM ?? 0,
    nyquistMps: positive(cursor.at(cut.nyquist).f32()),
    prtS: prfHz && 1 / prfHz,
  };
}

function readScanInfo(head: ByteCursor, { header }: Layout): ScanInfo {
  const frequencyMhz = positive(head.at(SITE.frequencyMhz).f32());
  const names = { site_name: readName(head, SITE.name), scan_name: readName(head, TASK.name) };
  return {
    format: `CINRAD standard ${head.at(GENERIC.majorVersion).u16()}.${head.at(GENERIC.minorVersion).u16()}`,
    startTimeMs: 1000 * head.at(header.startSeconds).u32(),
    radarName: head.at(SITE.code).text(8) || names.site_name || undefined,
    site: createSite(
      head.at(SITE.latitude).f32(),
      head.at(SITE.longitude).f32(),
      head.at(SITE.antennaHeightM).i32(),
    ),
    wavelengthM: frequencyMhz && SPEED_OF_LIGHT_MPS / (1e6 * frequencyMhz),
    beamWidthDeg: positive(head.at(header.beamWidth).f32()),
    attributes: Object.fromEntries(Object.entries(names).filter(([, text]) => text)),
  };
}

/** Chinese names come in UTF-8 or in GBK, with nothing to say which. */
function readName(head: ByteCursor, offset: number): string {
  const padded = head.at(offset).bytes(32);
  const bytes = padded.subarray(0, padded.includes(0) ? padded.indexOf(0) : undefined);
  const utf8 = new TextDecoder().decode(bytes);
  return (utf8.includes('\ufffd') ? new TextDecoder('gb18030').decode(bytes) : utf8).trim();
}
