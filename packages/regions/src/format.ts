import { Document, isMap, visit } from 'yaml';
import { toWrittenRegion } from './parse.ts';
import type { RegionsFile } from './region.ts';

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
