import { packed, RADAR, struct } from '@echosift/pulses/fixture';

const PPI_MARKER = 1 << 5;
const SENSITIVITY_DB = 3;
const FILTER_Z_DB = 1;
const DOWNSAMPLING = 2;
export const RAW_FULL_SCALE = 30_000;

function fileHeader(version: number, dataType: number, prtsS: number[]) {
  const description = version === 5 ? 132 : 256;
  const config = description + 1072;
  const sweep = config + (version === 8 ? 24 : 8);
  const prt = sweep + 12 + (version === 5 ? 1 + 8 * 64 : 0);
  const noise = prt + 64 + (version === 5 ? 12 : 16) + 32;
  const samplingDb = 10 * Math.log10(RADAR.gateSpacingM / DOWNSAMPLING / 150);
  const systemZ = RADAR.baseDbz - RADAR.noiseDb - FILTER_Z_DB + SENSITIVITY_DB + samplingDb;
  const noisePower = 10 ** (RADAR.noiseDb / 10);
  const header = struct(4096, [
    [128, 'Uint32', version],
    [version === 5 ? config + 1441 : 132, 'Uint8', dataType],
    [description + 8, 'Uint16', DOWNSAMPLING],
    [description + 140, 'Float64', 35.2, -97.4],
    [description + 160, 'Float32', 2.5, RADAR.wavelengthM],
    [sweep, 'Float32', 0.5],
    [sweep + 8, 'Uint32', PPI_MARKER],
    [prt, 'Float32', ...prtsS],
    [noise, 'Float32', noisePower, noisePower, systemZ, systemZ, 0, 0, FILTER_Z_DB, FILTER_Z_DB],
    ...(version === 5
      ? ([
          [sweep + 12, 'Uint8', 1],
          [sweep + 13 + 28, 'Float32', SENSITIVITY_DB],
        ] as const)
      : []),
  ]);
  header.write('RadarKit/IQ');
  header.write('Test', description + 168);
  return header;
}

function waveformBlock(type: number, groupCount: number) {
  const depth = 3;
  const group = struct(64 + 12 * depth, [[28, 'Float32', SENSITIVITY_DB]]);
  const members = [
    [0, 'Uint8', groupCount],
    [1, 'Uint32', depth, type],
    [153, 'Uint8', ...Array(groupCount).fill(1)],
  ] as const;
  return [struct(512, members), ...Array(groupCount).fill(group)];
}

export function radarKitFile(
  pulses,
  { version = 8, dataType = 2, waveformType = 3, groupCount = 1, prtsS = [pulses[0].prtS] } = {},
) {
  const records = pulses.flatMap((pulse) => {
    const gateCount = pulse.h.length / 2;
    const header = struct(version < 7 ? 106 : 192, [
      [0, 'Uint32', pulse.counter],
      [32, 'Uint32', dataType === 2 ? DOWNSAMPLING * gateCount : gateCount, dataType === 2 ? gateCount : 0],
      [48, 'Uint32', Math.floor(pulse.timeMs / 1000), 0, 1000 * (pulse.timeMs % 1000)],
      [
        version < 7 ? 86 : 88,
        'Float32',
        RADAR.gateSpacingM / DOWNSAMPLING,
        pulse.elevationDeg,
        pulse.azimuthDeg,
      ],
    ]);
    const values = [...pulse.h, ...pulse.v];
    return [
      header,
      dataType === 2
        ? packed('Float32', values)
        : packed(
            'Int16',
            values.map((value) => RAW_FULL_SCALE * value),
          ),
    ];
  });
  const waveform = version === 5 ? [] : waveformBlock(waveformType, groupCount);
  return Buffer.concat([fileHeader(version, dataType, prtsS), ...waveform, ...records]);
}
