export const START_S = Date.parse('2024-05-06T12:00:00Z') / 1000;
export const DBZ = { type: 2, scale: 2, offset: 66, gateBytes: 1, codes: [0, 1, 2, 4, 5, 255] };

/** A block of `size` bytes. Whole numbers go to the offsets in `ints`, floats to those in `floats`. */
function block(size, ints, floats = {}) {
  const bytes = Buffer.alloc(size);
  for (const [at, value] of Object.entries(ints)) bytes.writeInt32LE(value, Number(at));
  for (const [at, value] of Object.entries(floats)) bytes.writeFloatLE(value, Number(at));
  return bytes;
}

function momentBlock({ type, scale, offset, gateBytes, codes }) {
  const data = Buffer.from((gateBytes === 1 ? Uint8Array : Uint16Array).from(codes).buffer);
  return Buffer.concat([block(32, { 0: type, 4: scale, 8: offset, 12: gateBytes, 16: data.length }), data]);
}

function cutBlock(
  { azimuthDeg = 0, elevationDeg = 0.5, logM = 250, dopplerM = 250, nyquistMps = 8 },
  isArray,
) {
  return isArray
    ? block(
        256,
        { 88: 1000 },
        { 4: elevationDeg, 32: 500, 52: azimuthDeg, 72: logM, 76: dopplerM, 108: nyquistMps },
      )
    : block(
        256,
        { 44: logM, 48: dopplerM, 60: 1000 },
        { 8: 500, 20: azimuthDeg, 24: elevationDeg, 80: nyquistMps },
      );
}

function radialBlocks({ elevationDeg = 0.5, moments = [DBZ], rays }, index, isArray) {
  const anglesDeg = rays ?? [359, 0, 1].map((azimuthDeg) => [azimuthDeg, elevationDeg]);
  return anglesDeg.map(([azimuthDeg, rayElevationDeg], ray) => {
    const common = {
      0: ray === anglesDeg.length - 1 ? 2 : Math.min(ray, 1),
      16: index + 1,
      28: START_S + ray,
    };
    const own = isArray ? { 36: 500_000, 44: moments.length } : { 32: 500_000, 40: moments.length };
    const head = block(isArray ? 128 : 64, { ...common, ...own }, { 20: azimuthDeg, 24: rayElevationDeg });
    return Buffer.concat([head, ...moments.map(momentBlock)]);
  });
}

/** The header of a file in the standard format, then each of its radials. A phased array's cuts take turns. */
export function cinradBlocks({
  cuts = [{ elevationDeg: 9 }, {}],
  scanType = 0,
  isArray = false,
  siteName = Buffer.from('Test'),
} = {}) {
  const generic = block(32, { 0: 0x4d545352, 4: 2, 8: isArray ? 16 : 1 });
  const site = block(
    128,
    { 48: 87, 52: 60 },
    { 40: 32.25, 44: 118.75, 56: 2997.92458, 60: isArray ? 0 : 1.5 },
  );
  site.write('Z9000');
  siteName.copy(site, 8);
  const counts = isArray ? { 168: 1, 172: cuts.length, 180: START_S } : { 172: START_S, 176: cuts.length };
  const beams = isArray ? [block(640, {}, { 16: 1.5 })] : [];
  const header = [
    generic,
    site,
    block(256, { 164: scanType, ...counts }),
    ...beams,
    ...cuts.map((cut) => cutBlock(cut, isArray)),
  ];
  const byCut = cuts.map((cut, index) => radialBlocks(cut, index, isArray));
  const radials = isArray ? byCut[0].flatMap((_, ray) => byCut.map((cut) => cut[ray])) : byCut.flat();
  return [Buffer.concat(header), ...radials];
}
