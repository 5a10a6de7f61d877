import { Block, type Hdf5File } from './file.ts';

const WHAT = 'global heap';

const collections = new WeakMap<Hdf5File, Map<number, Map<number, Uint8Array>>>();

/** What an element of a variable-length type points to. */
export function readHeapObject(file: Hdf5File, element: Uint8Array): Uint8Array {
  const pointer = new Block(file, element, `HDF5 ${WHAT}`);
  const count = pointer.u32();
  const address = pointer.address();
  if (count === 0 || !address) return new Uint8Array(0);
  const known = collections.get(file) ?? new Map<number, Map<number, Uint8Array>>();
  const objects = known.get(address) ?? readCollection(file, address);
  collections.set(file, known.set(address, objects));
  const object = objects.get(pointer.u32());
  if (!object) throw pointer.error('is damaged: a string or list is missing from it');
  return object;
}

function readCollection(file: Hdf5File, address: number): Map<number, Uint8Array> {
  const prefixBytes = 16;
  const sizeBytes = file.block(address, prefixBytes, WHAT).signed('GCOL').skip(4).size();
  const block = file.block(address, sizeBytes, WHAT).at(prefixBytes);
  const objects = new Map<number, Uint8Array>();
  while (block.remaining >= prefixBytes) {
    const prefix = block.part(prefixBytes);
    const index = prefix.u16();
    if (index === 0) break;
    const lengthBytes = prefix.at(8).size();
    objects.set(index, block.bytes(lengthBytes));
    block.skip(-lengthBytes & 7);
  }
  return objects;
}
