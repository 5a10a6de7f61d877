import { Faults, settingAt } from '@echosift/core';
import { parseYaml } from '@echosift/core/engine';
import { parseRegions, parseRegionsFile, type Region, toWrittenRegion } from '@echosift/regions';
import { formatRegionsFile } from '@echosift/regions/format';
import { isSeq, parseDocument } from 'yaml';

const describe = (region: Region): string => JSON.stringify(toWrittenRegion(region));

/** The text of a regions file. What `earlier` says besides its regions stays, as do the comments of unchanged regions. */
export function formatRegions(regions: readonly Region[], scan: string, earlier?: string): string {
  const text =
    earlier === undefined ? formatRegionsFile({ scan, regions }) : updateRegions(regions, scan, earlier);
  const faults = new Faults();
  const document = parseYaml(text, { file: 'the regions' }, faults) ?? faults.fail();
  if (!parseRegionsFile(document, faults)) faults.fail();
  return text;
}

function updateRegions(regions: readonly Region[], scan: string, earlier: string): string {
  const faults = new Faults();
  const setting = parseYaml(earlier, { file: '' }, faults);
  const before = (setting && parseRegions(settingAt(setting, 'regions'), faults)) ?? [];
  const document = parseDocument(earlier);
  const list = document.get('regions');
  if (!isSeq(list)) return formatRegionsFile({ scan, regions });
  const unchanged = new Map(before.map((region, index) => [describe(region), list.items[index]]));
  list.items = regions.map(
    (region) =>
      unchanged.get(describe(region)) ?? document.createNode(toWrittenRegion(region), { flow: true }),
  );
  list.flow = regions.length === 0;
  document.set('scan', scan);
  return document.toString({ lineWidth: 0, flowCollectionPadding: false });
}
