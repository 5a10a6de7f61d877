// Offsets are written out here, apart from the reader's table, as the sums of the guide's structures.
const RECORD = 6144;
const INGEST = RECORD + 12;
const TASK = RECORD + 492;
const [DSP, RANGE, SCAN, MISC] = [132, 772, 932, 1252].map((offset) => TASK + offset);

export const DBZ = { type: 2, bits: 8, codes: [0, 1, 64, 255] };

const bin2 = (angleDeg) => Math.round((angleDeg / 360) * 65536) & 0xffff;
const bytesOf = (words) => Buffer.from(Uint16Array.from(words).buffer);

function writeTime(bytes, at, flags) {
  bytes.writeInt32LE(12 * 3600, at);
  bytesOf([flags | 250, 2024, 5, 6]).copy(bytes, at + 4);
}

/** Three or more zeros become a run. */
function compress(words) {
  const text = words.map((word) => (word === 0 ? '0' : 'x')).join('');
  const runs = [...text.matchAll(/0{3,}|(?:(?!000).)+/g)].flatMap(({ 0: run, index }) =>
    run.startsWith('000') ? [run.length] : [0x8000 | run.length, ...words.slice(index, index + run.length)],
  );
  return [...runs, 1];
}

function rowWords(ray, { type, bits, codes }) {
  if (!ray || ray.lacks === type) return [1];
  const { azimuthsDeg, elevationsDeg = [1, 1], elapsedMs = 0, gateCount = codes.length } = ray;
  const angles = [azimuthsDeg[0], elevationsDeg[0], azimuthsDeg[1], elevationsDeg[1]].map(bin2);
  const head = (count) => [...angles, count, Math.floor(elapsedMs / 1000)];
  if (type === 0) return compress([...head(1), elapsedMs & 0xffff, elapsedMs >> 16, ...Array(8).fill(0)]);
  const gates = codes.slice(0, gateCount);
  const pairs = gates.flatMap((code, gate) => (gate % 2 ? [] : [code | ((gates[gate + 1] ?? 0) << 8)]));
  return compress([...head(gateCount), ...(bits === 8 ? pairs : gates)]);
}

export const raysFrom = (count) =>
  Array.from({ length: count }, (_, ray) => ({ azimuthsDeg: [ray, ray + 1], elapsedMs: 700 * ray }));

function sweepContent({ fixedAngleDeg = 1, rays = raysFrom(3) }, moments, timeFlags) {
  const headers = moments.map(({ type, bits }) => {
    const header = Buffer.alloc(76);
    header.writeUInt16LE(24);
    writeTime(header, 12, timeFlags);
    bytesOf([rays.length, rays.filter(Boolean).length, bin2(fixedAngleDeg), bits, type]).copy(header, 30);
    return header;
  });
  const words = rays.flatMap((ray) => moments.flatMap((moment) => rowWords(ray, moment)));
  return Buffer.concat([...headers, bytesOf(words)]);
}

/** An IRIS RAW product at 5 cm and 1000 Hz. `moments` are in the order of their types; a null ray is missing. */
export function irisFile({
  moments = [DBZ],
  sweeps = [{ fixedAngleDeg: 5 }, {}],
  scanMode = 4,
  multiPrf = 0,
  wavelength = 500,
  polarisation = 3,
  timeFlags = 0x800,
} = {}) {
  const head = Buffer.alloc(2 * RECORD);
  const records = [];
  for (const [index, sweep] of sweeps.entries()) {
    const content = sweepContent(sweep, moments, timeFlags);
    for (let at = 0; at < content.length; at += RECORD - 12) {
      const record = Buffer.alloc(RECORD);
      bytesOf([2 + records.length, index + 1]).copy(record);
      content.copy(record, 12, at);
      records.push(record);
    }
  }
  const shorts = { 0: 27, 12: 26, 24: 15, [RECORD]: 23, [INGEST + 166]: 300, [SCAN]: scanMode };
  for (const [at, value] of Object.entries({ ...shorts, [DSP + 144]: multiPrf, [MISC + 26]: polarisation }))
    head.writeInt16LE(value, Number(at));
  const longs = {
    4: (2 + records.length) * RECORD,
    [332 + 164]: moments.at(-1).codes.length,
    [INGEST + 168]: -(2 ** 29),
    [INGEST + 172]: -(2 ** 30),
    [INGEST + 188]: 12_350,
    [DSP + 136]: 1000,
    [RANGE]: 30_000,
    [RANGE + 16]: 25_000,
    [MISC]: wavelength,
  };
  for (const [at, value] of Object.entries(longs)) head.writeInt32LE(value, Number(at));
  for (const { type } of moments) head[DSP + (type < 32 ? 4 : 8) + (type >> 3)] |= 1 << (type & 7);
  head.write('Test', INGEST + 150);
  writeTime(head, INGEST + 88, timeFlags);
  return Buffer.concat([head, ...records]);
}
