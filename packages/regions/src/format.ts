import { Document, isMap, visit } from 'yaml';
import type { Region, RegionsFile } from './region.ts';

/** Six decimals of a kilometre are a millimetre. */
const round = (value: number): number => Number(value.toFixed(6));

/** The text of a regions file, with one line for each region. */
export function formatRegionsFile({ description, labelledBy, scan, regions }: RegionsFile): string {
  const document = new Document(
    { version: 1, description, 'labelled-by': labelledBy, scan, regions: regions.map(toWrittenRegion) },
    { aliasDuplicateObjects: false },
  );
  visit(document, {
    Seq(_key, list) {
      for (const region of list.items) if (isMap(region)) region.flow = true;
    },
  });
  return document.toString({ lineWidth: 0, flowCollectionPadding: false });
}

function toWrittenRegion(region: Region): object {
  return {
    class: region.class,
    name: region.name,
    sweeps: region.sweeps,
    azimuth: region.azimuthDeg?.map(round),
    elevation: region.elevationDeg?.map(round),
    range: region.rangeM?.map((rangeM) => `${round(rangeM / 1000)} km`),
    polygon: region.polygonKm?.map((corner) => corner.map(round)),
  };
}
