// Writes small Level II files, after the interface control documents 2620002 and 2620010.

export const START_MS = Date.UTC(2021, 5, 1, 12);
const DAY_MS = 86_400_000;
const FRAME_BYTES = 2432;

export const REF = { name: 'REF', scale: 2, offset: 66, codes: [0, 1, 66, 106, 255, 2] };
export const VEL = { name: 'VEL', scale: 2, offset: 129, codes: [129, 109, 1, 0] };
export const ZDR = { name: 'ZDR', bits: 16, scale: 32, offset: 418, codes: [418, 450, 1058] };
export const PHI = { name: 'PHI', bits: 16, scale: 2.8361, offset: 2, codes: [2, 258, 510] };

const dayOf = (timeMs: number) => Math.floor(timeMs / DAY_MS) + 1;
const angleCode = (deg: number) => Math.round((deg * 65_536) / 360) & 0xffff;

function block(sizeBytes: number, write: (bytes: Buffer) => void) {
  const bytes = Buffer.alloc(sizeBytes);
  write(bytes);
  return bytes;
}

function message(type: number, body: Buffer, sequence = 0) {
  const sizeBytes = type === 31 ? 28 + body.length : FRAME_BYTES;
  return block(sizeBytes, (bytes) => {
    bytes.writeUInt16BE(type === 31 ? (sizeBytes - 12) / 2 : 1208, 12);
    bytes[15] = type;
    bytes.writeUInt16BE(sequence & 0xffff, 16);
    bytes.writeUInt32BE(0x00010001, 24);
    body.copy(bytes, 28);
  });
}

export function volumeHeader({ version = 'AR2V0006', radar = 'KTST', timeMs = START_MS } = {}) {
  return block(24, (bytes) => {
    bytes.write(`${version}.001`);
    bytes.writeUInt32BE(dayOf(timeMs), 12);
    bytes.writeUInt32BE(timeMs % DAY_MS, 16);
    bytes.write(radar, 20);
  });
}

export function patternMessage(elevationsDeg: number[], sequence = 0) {
  const body = block(22 + 46 * elevationsDeg.length, (bytes) => {
    bytes.writeUInt16BE(elevationsDeg.length, 6);
    for (const [cut, deg] of elevationsDeg.entries()) bytes.writeUInt16BE(angleCode(deg), 22 + 46 * cut);
  });
  return message(5, body, sequence);
}

export function adaptationMessage(frequencyMhz: number) {
  return message(
    18,
    block(1200, (bytes) => bytes.writeUInt32BE(frequencyMhz, 1092)),
  );
}

/** Model data, whose length is neither a frame nor in the usual place. */
export function modelMessage(bodyBytes: number) {
  return block(28 + bodyBytes, (bytes) => {
    bytes.writeUInt32BE(0xffff001d, 12);
    bytes.writeUInt32BE(16 + bodyBytes, 24);
  });
}

function momentBlock({ name, codes, scale, offset, bits = 8, firstGateM = 2125, gateSpacingM = 250 }) {
  return block(28 + 2 * Math.ceil((codes.length * bits) / 16), (bytes) => {
    bytes.write(`D${name.padEnd(3)}`);
    bytes.writeUInt16BE(codes.length, 8);
    bytes.writeInt16BE(firstGateM, 10);
    bytes.writeUInt16BE(gateSpacingM, 12);
    bytes[19] = bits;
    bytes.writeFloatBE(scale, 20);
    bytes.writeFloatBE(offset, 24);
    for (const [gate, code] of codes.entries()) bytes.writeUIntBE(code, 28 + (gate * bits) / 8, bits / 8);
  });
}

function constantBlocks({ site = [35.25, -97.5, 370, 20], pattern = 212, nyquistMps = 25, rangeKm = 150 }) {
  const volume = block(44, (bytes) => {
    bytes.write('RVOL');
    bytes.writeFloatBE(site[0], 8);
    bytes.writeFloatBE(site[1], 12);
    bytes.writeInt16BE(site[2], 16);
    bytes.writeUInt16BE(site[3], 18);
    bytes.writeUInt16BE(pattern, 40);
  });
  const radial = block(20, (bytes) => {
    bytes.write('RRAD');
    bytes.writeUInt16BE(10 * rangeKm, 6);
    bytes.writeUInt16BE(100 * nyquistMps, 16);
  });
  return [volume, block(12, (bytes) => bytes.write('RELV')), radial];
}

export function radialMessage(ray) {
  const blocks = [...constantBlocks(ray), ...ray.moments.map(momentBlock)];
  const header = block(72, (bytes) => {
    bytes.write(ray.radar ?? 'KTST');
    bytes.writeUInt32BE(ray.timeMs % DAY_MS, 4);
    bytes.writeUInt16BE(dayOf(ray.timeMs), 8);
    bytes.writeUInt16BE(ray.number, 10);
    bytes.writeFloatBE(ray.azimuthDeg, 12);
    bytes[21] = ray.status;
    bytes[22] = ray.cut;
    bytes.writeFloatBE(ray.elevationDeg, 24);
    bytes.writeUInt16BE(blocks.length, 30);
  });
  let at = header.length;
  for (const [index, each] of blocks.entries()) {
    header.writeUInt32BE(at, 32 + 4 * index);
    at += each.length;
  }
  header.writeUInt16BE(at, 18);
  return message(31, Buffer.concat([header, ...blocks]), ray.sequence);
}

export function legacyMessage(ray) {
  const { reflectivity = [], velocity = [], velocityStep = 2 } = ray;
  const body = block(2400, (bytes) => {
    const pointer = (codes: number[], at: number) => (codes.length > 0 ? at : 0);
    const words = {
      4: dayOf(ray.timeMs),
      6: 1500,
      8: angleCode(ray.azimuthDeg),
      10: ray.number,
      12: ray.status,
      14: angleCode(ray.elevationDeg),
      16: ray.cut,
      20: -375 & 0xffff,
      22: 1000,
      24: 250,
      26: reflectivity.length,
      28: velocity.length,
      36: pointer(reflectivity, 100),
      38: pointer(velocity, 560),
      40: pointer(velocity, 1480),
      42: velocityStep,
      44: 11,
      60: 2500,
    };
    bytes.writeUInt32BE(ray.timeMs % DAY_MS);
    for (const [at, word] of Object.entries(words)) bytes.writeUInt16BE(word, Number(at));
    bytes.set(reflectivity, 100);
    bytes.set(velocity, 560);
    bytes.set(velocity, 1480);
  });
  return message(1, body);
}

/** The rays of these cuts, numbered and timed as a radar would. A cut's own settings go to each of its rays. */
export function raysOf(cuts, { rayCount = 4, startMs = START_MS, firstSequence = 1, ...shared } = {}) {
  return cuts.flatMap((cut, index) =>
    Array.from({ length: rayCount }, (_, ray) => {
      const [start, end] = [index === 0 ? 3 : 0, index === cuts.length - 1 ? 4 : 2];
      return {
        cut: index + 1,
        number: ray + 1,
        status: ray === 0 ? start : ray === rayCount - 1 ? end : 1,
        azimuthDeg: (270 + (ray * 360) / rayCount) % 360,
        timeMs: startMs + Math.round(15_000 * (index + ray / rayCount)),
        sequence: firstSequence + index * rayCount + ray,
        ...shared,
        ...cut,
      };
    }),
  );
}

/** A bzip2 stream with its length before it. */
export function record(stream: Uint8Array, sign = 1) {
  return Buffer.concat([block(4, (bytes) => bytes.writeInt32BE(sign * stream.length)), stream]);
}
