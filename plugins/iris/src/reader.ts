import { defineReader, type Source } from '@echosift/core';
import { PRODUCT, STRUCTURE_IDS } from './layout.ts';

/** True of every IRIS product in either byte order, so that `open` can say why it reads only some. */
function startsWithProductHeader(source: Source): boolean {
  const head = Buffer.from(source.read(0, PRODUCT.type));
  if (head.length < PRODUCT.type) return false;
  return (['readUInt16LE', 'readUInt16BE'] as const).some(
    (word) =>
      head[word](0) === STRUCTURE_IDS.productHeader &&
      head[word](PRODUCT.configuration) === STRUCTURE_IDS.productConfiguration,
  );
}

export const irisReader = defineReader({
  name: 'read/iris',
  description: 'IRIS (Sigmet) RAW products, of 8 or 16 bits.',
  citation: 'Vaisala, IRIS Programming Guide, as implemented in Py-ART, xradar and LROSE',
  recognises: startsWithProductHeader,
  open: async (source, _options, report) => (await import('./volume.ts')).openVolume(source, report),
});
