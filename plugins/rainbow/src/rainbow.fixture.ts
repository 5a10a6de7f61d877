import { deflateSync } from 'node:zlib';

const tags = (settings) =>
  Object.entries(settings)
    .map(([name, value]) => `<${name}>${value}</${name}>`)
    .join('\n');

const SENSOR = `<sensorinfo id="TST" name="Test">${tags({ lon: 8.5, lat: 47.5, alt: 600, wavelen: 0.032, beamwidth: 1.3 })}</sensorinfo>`;
const DBZ = { type: 'dBZ', min: -31.5, max: 95.5, depth: 8, codes: [0, 1, 64, 255] };

/** A Rainbow 5 file. Every ray of a slice has the same codes. */
export function rainbowFile({
  type = 'vol',
  time = '12:00:00',
  name = 'test.vol',
  sensor = SENSOR,
  pargroup = {},
  slices = [{}, { settings: { posangle: 0.5 } }],
  moment = {},
  compression = 'qt',
} = {}) {
  const blobs = [];
  function blob(words, depth) {
    const raw = Buffer.alloc((words.length * depth) / 8);
    for (const [index, word] of words.entries()) raw.writeUIntBE(word, (index * depth) / 8, depth / 8);
    const size = Buffer.alloc(4);
    size.writeUInt32BE(raw.length);
    const stored = compression === 'qt' ? Buffer.concat([size, deflateSync(raw)]) : raw;
    const tag = `<BLOB blobid="${blobs.length}" size="${stored.length}" compression="${compression}">\n`;
    blobs.push(Buffer.concat([Buffer.from(tag), stored, Buffer.from('\n</BLOB>\n')]));
    return `blobid="${blobs.length - 1}" depth="${depth}"`;
  }
  const angleCodes = (anglesDeg) =>
    anglesDeg.map((angleDeg) => Math.round((angleDeg / 360) * 65536) & 0xffff);
  const rayInfo = (refid, words, depth) =>
    words ? `<rayinfo refid="${refid}" rays="${words.length}" ${blob(words, depth)}/>` : '';

  const sliceXml = ({ settings = { posangle: 1.5 }, xml = '', startsDeg = [10, 11, 12], ...rest }) => {
    const { codes, depth, min, max, type: momentType } = { ...DBZ, ...moment, ...rest.moment };
    const gates = startsDeg.flatMap(() => codes);
    return `<slice>${tags(settings)}${xml}<slicedata date="2024-05-06" time="${time}">
      ${rayInfo('startangle', angleCodes(startsDeg), 16)}
      ${rayInfo('stopangle', rest.stopsDeg && angleCodes(rest.stopsDeg), 16)}
      ${rayInfo('timestamp', rest.stampsMs, 32)}
      <rawdata type="${momentType}" min="${min}" max="${max}" rays="${startsDeg.length}" bins="${codes.length}" ${blob(gates, depth)}/>
      </slicedata></slice>`.replace(/\n\s+/g, '\n');
  };
  const header = `<volume version="5.50.0" type="${type}">
<scan name="${name}" date="2024-05-06" time="${time}">
<pargroup>${tags({ rangestep: 0.25, anglestep: 1, antspeed: 10, highprf: 1000, ...pargroup })}</pargroup>
${slices.map(sliceXml).join('\n')}</scan>${sensor}</volume>\n<!-- END XML -->\n`;
  return Buffer.concat([Buffer.from(header, 'latin1'), ...blobs]);
}
