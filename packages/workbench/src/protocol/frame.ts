// An answer as bytes: the length of its JSON, the JSON, and then its typed arrays, each on a multiple of 8 bytes.
const ARRAYS = { Uint8Array, Uint16Array, Float32Array, Float64Array };
const ALIGNMENT_BYTES = 8;

type Marker = {
  $array?: keyof typeof ARRAYS;
  offset: number;
  length: number;
  $kept?: string;
  value?: unknown;
};

const align = (sizeBytes: number): number => Math.ceil(sizeBytes / ALIGNMENT_BYTES) * ALIGNMENT_BYTES;

/** Marks a part that seldom changes. It is made and sent only if the page lacks the part with that id. */
export type Keep = <Part>(id: string, make: () => Part) => Part;

/** What `keep` returns is a marker, which only `decodeFrame` turns into the part. */
export function createKeep(keptIds: readonly string[]): Keep {
  return <Part>(id: string, make: () => Part) =>
    ({ $kept: id, value: keptIds.includes(id) ? undefined : make() }) as Part;
}

export function encodeFrame(answer: unknown): Uint8Array {
  const arrays: [offset: number, bytes: Uint8Array][] = [];
  let arrayBytes = 0;
  const json = JSON.stringify(answer, (_key, value: unknown) => {
    if (!ArrayBuffer.isView(value)) return value;
    const offset = arrayBytes;
    arrays.push([offset, new Uint8Array(value.buffer, value.byteOffset, value.byteLength)]);
    arrayBytes = align(offset + value.byteLength);
    const array = value as Uint8Array;
    return { $array: array[Symbol.toStringTag], offset, length: array.length };
  });
  const text = new TextEncoder().encode(json);
  const start = ALIGNMENT_BYTES + align(text.length);
  const frame = new Uint8Array(start + arrayBytes);
  new DataView(frame.buffer).setUint32(0, text.length, true);
  frame.set(text, ALIGNMENT_BYTES);
  for (const [offset, bytes] of arrays) frame.set(bytes, start + offset);
  return frame;
}

/** `kept` holds the parts of the last answer, and is left holding those of this one. */
export function decodeFrame<Answer>(frame: ArrayBuffer, kept: Map<string, unknown> = new Map()): Answer {
  const textBytes = new DataView(frame).getUint32(0, true);
  const start = ALIGNMENT_BYTES + align(textBytes);
  const earlier = new Map(kept);
  kept.clear();
  const json = new TextDecoder().decode(new Uint8Array(frame, ALIGNMENT_BYTES, textBytes));
  return JSON.parse(json, (_key, value: Marker | null) => {
    if (typeof value?.$array === 'string')
      return new ARRAYS[value.$array](frame, start + value.offset, value.length);
    if (typeof value?.$kept !== 'string') return value;
    kept.set(value.$kept, value.value ?? earlier.get(value.$kept));
    return kept.get(value.$kept);
  });
}
