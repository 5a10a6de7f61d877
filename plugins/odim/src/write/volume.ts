import type { ScanWriter, WriterContext } from '@echosift/core';
import { type GroupData, getCarriedMetadata, Hdf5Writer } from '@echosift/hdf5/write';
import { type WrittenDataset, writeDataset } from './dataset.ts';
import { createEmptyQuantity, numberGroups } from './fields.ts';
import { OutputLevel } from './level.ts';
import { describeScan } from './root.ts';

const KNOWN_VERSIONS = ['2.0', '2.1', '2.2', '2.3', '2.4'];
/** The newest version that Py-ART places correctly. */
const FALLBACK_VERSION = '2.3';

/** `wantedVersion` is a number such as `2.3`, or `input`. */
export function openVolume(
  wantedVersion: string,
  padsQuantities: boolean,
  context: WriterContext,
): ScanWriter {
  const source = getCarriedMetadata(context.scan, 'odim');
  const version = KNOWN_VERSIONS.find(
    (known) => known === (wantedVersion === 'input' ? source?.version : wantedVersion),
  );
  const root = new OutputLevel(version ?? FALLBACK_VERSION, source);
  const file = new Hdf5Writer(context.createPath('.h5'));
  const datasets: WrittenDataset[] = [];
  return {
    async write(sweep): Promise<void> {
      await file.settle();
      datasets.push(writeDataset(file, sweep, root, context));
    },
    async finish(): Promise<void> {
      describeScan(root, datasets, context);
      const allQuantities = [...new Set(datasets.flatMap(({ quantities }) => [...quantities.keys()]))];
      if (
        !padsQuantities &&
        datasets.some(({ quantities }) => [...quantities.keys()].join() !== allQuantities.join())
      )
        context.note(
          'the sweeps differ in their quantities, which Py-ART mixes up in ODIM; for Py-ART, use --set writers.odim.pad-quantities=true',
        );
      const groups = datasets.map(({ level, shape, quantities, qualities }): GroupData => {
        const data = padsQuantities
          ? allQuantities.map(
              (quantity) => quantities.get(quantity) ?? createEmptyQuantity(file, quantity, shape),
            )
          : quantities.values();
        return level.toGroup([...numberGroups('data', data), ...numberGroups('quality', qualities)]);
      });
      await file.finish(root.toGroup(numberGroups('dataset', groups)));
    },
    abort: () => file.close(),
  };
}
