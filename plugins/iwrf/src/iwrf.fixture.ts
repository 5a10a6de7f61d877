import { burstSamples, nearestVaisalaCode, packed, RADAR, struct } from '@echosift/pulses/fixture';

const MISSING = -9999;

export function iwrfPacket(id: number, sizeBytes: number, members, little = true) {
  return struct(sizeBytes, [[0, 'Int32', 0x77770000 + id, sizeBytes], ...members], little);
}

export function iwrfMetadata({
  little = true,
  modes = [5, 1, 1],
  dwellPulses = 16,
  noiseDb = RADAR.noiseDb,
} = {}) {
  const { wavelengthM, firstGateM, gateSpacingM, baseDbz } = RADAR;
  const packets = [
    [
      2,
      256,
      [
        [56, 'Float32', 30, 104, 500],
        [80, 'Float32', 100 * wavelengthM],
      ],
    ],
    [
      5,
      256,
      [
        [56, 'Int32', ...modes],
        [92, 'Float32', firstGateM, gateSpacingM],
        [100, 'Int32', dwellPulses],
      ],
    ],
    [
      8,
      512,
      [
        [116, 'Float32', noiseDb, MISSING, noiseDb],
        [148, 'Float32', baseDbz, MISSING, baseDbz],
      ],
    ],
  ] as const;
  return packets.map(([id, sizeBytes, members]) => iwrfPacket(id, sizeBytes, members, little));
}

/** The type, codes, scale and offset of each encoding. The scale differs from pulse to pulse. */
function encode(encoding: number, values: number[], counter: number) {
  const peak = Math.max(...values.map(Math.abs)) * (1.1 + (counter % 3) / 10);
  if (encoding === 1) return ['Float32', values, MISSING, MISSING];
  if (encoding === 4) return ['Uint16', values.map(nearestVaisalaCode), 1, 0];
  if (encoding === 3) {
    const [scale, offset] = [0.002 + (counter % 3) * 1e-4, 20 * Math.log10(peak) - 60];
    const codes = values.map((_, at) => {
      const [i, q] = values.slice(at & ~1);
      return at % 2
        ? (Math.atan2(q, i) * 32_767) / Math.PI
        : (10 * Math.log10(i * i + q * q) - offset) / scale;
    });
    return ['Int16', codes, scale, offset];
  }
  const [scale, offset] = [peak / (encoding === 2 ? 32_767 : 2 ** 30), peak / 50];
  return [encoding === 2 ? 'Int16' : 'Int32', values.map((value) => (value - offset) / scale), scale, offset];
}

/** A pulse may also have `sweep`, `scanMode`, `hvFlag`, `phaseDeg`, `burstDeg`, `cohered` and `inTransition`. */
export function iwrfPulse(pulse, { encoding = 1, little = true, burstGates = 0, channels = 2 } = {}) {
  const burst = burstSamples(pulse, burstGates);
  const values = [pulse.h, pulse.v].slice(0, channels).flatMap((samples) => [...burst, ...samples]);
  const [type, codes, scale, offset] = encode(encoding, values, pulse.counter);
  const samples = packed(type, codes, little);
  const low = little ? 0 : 4;
  const members = [
    [24 + low, 'Int32', Math.floor(pulse.timeMs / 1000)],
    [32, 'Int32', (pulse.timeMs % 1000) * 1e6],
    [56 + low, 'Int32', pulse.counter],
    [64, 'Int32', pulse.scanMode ?? 0, 0, 0, pulse.sweep ?? MISSING],
    [80, 'Float32', MISSING, MISSING, pulse.elevationDeg, pulse.azimuthDeg, pulse.prtS],
    [
      108,
      'Int32',
      pulse.h.length / 2,
      channels,
      encoding,
      pulse.hvFlag ?? 3,
      pulse.inTransition ?? 0,
      pulse.cohered ?? 1,
    ],
    [172, 'Float32', pulse.burstDeg ?? 0],
    [204, 'Float32', scale, offset],
    [212, 'Int32', burstGates],
    [232, 'Float32', pulse.phaseDeg ?? MISSING],
  ];
  const packet = iwrfPacket(12, 256 + samples.length, members, little);
  samples.copy(packet, 256);
  return packet;
}

export function iwrfFile(pulses, options = {}) {
  return Buffer.concat([...iwrfMetadata(options), ...pulses.map((pulse) => iwrfPulse(pulse, options))]);
}
