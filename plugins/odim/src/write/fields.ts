import type { Field, ResultSweep } from '@echosift/core';
import {
  buildFieldAttributes,
  ChunkedArray,
  chooseChunkRows,
  type DatasetData,
  type GroupData,
  getCarriedMetadata,
  type Hdf5Writer,
  hasSameRays,
  isSameValue,
  toNumber,
  toText,
} from '@echosift/hdf5/write';
import { QUANTITY_FACTORS, usesSi } from '../versions.ts';
import { encodeField } from './encode-field.ts';
import { OutputLevel } from './level.ts';

export interface WrittenFields {
  /** By ODIM quantity. */
  readonly quantities: ReadonlyMap<string, GroupData>;
  /** The quality layers of the whole sweep. */
  readonly qualities: readonly GroupData[];
}

type NamedField = readonly [name: string, field: Field];

const ODIM_NAMES = new Map([
  ['DBTH', 'TH'],
  ['DBTV', 'TV'],
]);
const NAMES_BEFORE_2_2 = new Map([...ODIM_NAMES, ['VRADH', 'VRAD'], ['WRADH', 'WRAD']]);
const CODING = ['quantity', 'gain', 'offset', 'nodata', 'undetect'];

export function numberGroups(stem: string, groups: Iterable<GroupData>): [string, GroupData][] {
  return [...groups].map((group, index) => [`${stem}${index + 1}`, group]);
}

/** Writes the gates of each field, and returns the groups that describe them. */
export function writeFields(
  file: Hdf5Writer,
  sweep: ResultSweep,
  rows: Int32Array,
  dataset: OutputLevel,
): WrittenFields {
  const { fields, outputs, geometry } = sweep;
  const names = Number(dataset.version) < 2.2 ? NAMES_BEFORE_2_2 : ODIM_NAMES;
  // A dataset needs at least one quantity.
  const layers = [...fields.entries()].every(isQualityLayer) ? [] : [...fields].filter(isQualityLayer);
  const data = [...fields].filter(([name]) => !layers.some(([layer]) => layer === name));

  function openLevel(field: Field): OutputLevel {
    const source = getCarriedMetadata(field, 'odim');
    const level = new OutputLevel(dataset.version, source, dataset);
    if (!field.quality && source?.parent !== sweep.metadata) level.inheritFrom(source?.parent);
    if (source && !hasSameRays(sweep.metadata, geometry))
      level.deleteRayLists(sweep.metadata?.azimuthDeg?.length ?? 0);
    const { unit, description } = field;
    level.setAll('how', { unit: unit || undefined, description, ...buildFieldAttributes(field, Uint8Array) });
    return level;
  }

  function writeLayer([name, field]: NamedField): GroupData {
    const level = openLevel(field);
    const isFromOdim = getCarriedMetadata(field, 'odim') && field.quality && !outputs.includes(name);
    const isOurs = outputs.includes(name) || toText(level.own('how/task'))?.startsWith('echosift.');
    if (isOurs) level.set('how/task', `echosift.${name}`);
    if (!isFromOdim) level.set('what/quantity', name);
    return level.toGroup([['data', writeGates(file, field, rows, geometry.gateCount, level)]]);
  }

  const owners = new Map(layers.map((layer) => [layer, findOwner(layer[1], data)]));
  const writeOwnedLayers = (owner: string | undefined): GroupData[] =>
    layers.filter((layer) => owners.get(layer) === owner).map(writeLayer);
  const copies: GroupData[] = [];
  const levels: OutputLevel[] = [];
  const quantities = data.map(([name, field]): [string, GroupData] => {
    const odimName = names.get(name) ?? name;
    const quantity = fields.has(odimName) ? name : odimName;
    const level = openLevel(field);
    levels.push(level);
    level.set('what/quantity', quantity);
    const gates = writeGates(file, field, rows, geometry.gateCount, level);
    if (field.classes && (outputs.includes(name) || getCarriedMetadata(field, 'odim'))) {
      const copy = openLevel(field);
      copy.delete('what/quantity');
      copy.set('how/task', `echosift.${name}`);
      copies.push(copy.toGroup([['data', writeGates(file, field, rows, geometry.gateCount, copy)]]));
    }
    return [quantity, level.toGroup([['data', gates], ...numberGroups('quality', writeOwnedLayers(name))])];
  });
  // A dataset may state the coding for its quantities. That stays only while it is true of all of them.
  for (const path of CODING.map((name) => `what/${name}`)) {
    const shared = dataset.own(path);
    if (shared && !levels.every((level) => isSameValue(level.own(path), shared))) dataset.delete(path);
  }
  return { quantities: new Map(quantities), qualities: [...writeOwnedLayers(undefined), ...copies] };
}

/** A QIND that an ODIM file held as a quantity stays one. */
function isQualityLayer([name, field]: NamedField): boolean {
  return (
    field.quality !== undefined ||
    (name === 'QIND' && toText(getCarriedMetadata(field, 'odim')?.attributes['what/quantity']) !== 'QIND')
  );
}

/** The field that a quality layer describes. The group in which it was read decides, as a profile may rename fields. */
function findOwner({ quality, metadata }: Field, data: readonly NamedField[]): string | undefined {
  if (quality?.of === undefined) return undefined;
  const readWith = data.filter(
    ([, field]) => metadata?.format === 'odim' && field.metadata?.attributes === metadata.parent?.attributes,
  );
  const named = (readWith.length > 0 ? readWith : data).find(([name]) => name === quality.of);
  return (named ?? readWith[0])?.[0];
}

/** Also records the coding in the level's `what`. */
function writeGates(
  file: Hdf5Writer,
  field: Field,
  rows: Int32Array,
  gateCount: number,
  level: OutputLevel,
): DatasetData {
  const source = getCarriedMetadata(field, 'odim');
  const stated = (name: string): number | undefined =>
    toNumber(field.quality ? level.own(name) : level.effective(name));
  const { numbers, gain, offset, nodata, undetect } = encodeField(
    field,
    source && { nodata: stated('what/nodata'), undetect: stated('what/undetect') },
  );
  const versionSteps = source ? Number(usesSi(level.version)) - Number(usesSi(source.version)) : 0;
  const factor = (QUANTITY_FACTORS.get(toText(level.own('what/quantity')) ?? '') ?? 1) ** versionSteps;
  for (const [name, value] of Object.entries({
    gain: factor * gain,
    offset: factor * offset,
    nodata,
    undetect,
  }))
    if (value !== undefined) level.replace(`what/${name}`, value);
  const fill = (numbers.constructor as Float32ArrayConstructor).of(nodata ?? 0);
  const content = new ChunkedArray(file, fill, chooseChunkRows(rows.length, gateCount) * gateCount);
  rows.forEach((ray, row) => {
    content.write(row * gateCount, numbers.subarray(ray * gateCount, (ray + 1) * gateCount));
  });
  const attributes = numbers instanceof Uint8Array ? { CLASS: 'IMAGE', IMAGE_VERSION: '1.2' } : {};
  return { shape: [rows.length, gateCount], content: content.end(), attributes };
}

/** A quantity that has no gates in the file, so that all of them read as `nodata`. */
export function createEmptyQuantity(
  file: Hdf5Writer,
  quantity: string,
  shape: readonly [number, number],
): GroupData {
  return {
    members: [
      ['what', { attributes: { quantity, gain: 1, offset: 0, nodata: 255, undetect: 254 } }],
      ['how', { attributes: { echosift_padding: 'True' } }],
      [
        'data',
        { shape, content: new ChunkedArray(file, Uint8Array.of(255), chooseChunkRows(...shape) * shape[1]) },
      ],
    ],
  };
}
