import { ByteCursor } from '@echosift/bytes';
import type { Source } from '@echosift/core';
import { CALIBRATION, DESCRIPTION, FILE, FILTER, type Layout, SWEEP, WAVEFORM } from './layout.ts';

const HOPPING_TYPES = (1 << 2) | (1 << 7);
const CHIRP_TYPES = (1 << 3) | (1 << 4);
/** As floats and as integers. */
const BYTES_PER_SAMPLE = 8 + 4;

export interface Waveform {
  /** Where the pulses start. */
  readonly endBytes: number;
  readonly hops: boolean;
  readonly needsCompression: boolean;
  /** More than one when each part of the range has a pulse of its own. */
  readonly filterCount: number;
  readonly sensitivityGainDb: number;
}

export function readWaveform(source: Source, header: ByteCursor, layout: Layout): Waveform {
  if (!layout.hasWaveform) return describedWaveform(header, layout);
  const bytes = source.read(FILE.sizeBytes, WAVEFORM.sizeBytes + FILTER.sizeBytes);
  const block = new ByteCursor(bytes, 'little', source.name, 'waveform');
  const groupCount = block.at(WAVEFORM.groupCount).u8();
  if (groupCount > WAVEFORM.maxGroups)
    throw block.error(`claims ${groupCount} groups; the format allows ${WAVEFORM.maxGroups}`);
  const filterCounts = [...block.at(WAVEFORM.filterCounts).bytes(groupCount)];
  const sampleBytes = block.at(WAVEFORM.depth).u32() * BYTES_PER_SAMPLE;
  const groupsBytes = filterCounts.reduce((sum, count) => sum + count * FILTER.sizeBytes + sampleBytes, 0);
  const type = block.at(WAVEFORM.type).u32();
  const [filterCount = 0] = filterCounts;
  return {
    endBytes: FILE.sizeBytes + WAVEFORM.sizeBytes + groupsBytes,
    hops: (type & HOPPING_TYPES) !== 0 && groupCount > 1,
    needsCompression: (type & CHIRP_TYPES) !== 0,
    filterCount,
    sensitivityGainDb: filterCount && block.at(WAVEFORM.sizeBytes + FILTER.sensitivityGain).f32(),
  };
}

/** Version 5 keeps only the filters and the name, such as `h2007` for hopping or `q10` for a chirp. */
function describedWaveform(header: ByteCursor, layout: Layout): Waveform {
  const name = header.at(layout.calibration + CALIBRATION.waveformName).text(DESCRIPTION.nameBytes);
  const filterCount = header.at(layout.sweep + SWEEP.filterCount).u8();
  return {
    endBytes: FILE.sizeBytes,
    hops: /^h\d/.test(name),
    needsCompression: /^q\d/.test(name) || filterCount > 1,
    filterCount,
    sensitivityGainDb: header.at(layout.sweep + SWEEP.firstFilter + FILTER.sensitivityGain).f32(),
  };
}
