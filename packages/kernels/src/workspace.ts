import { WASM_BASE64 } from '../generated/binary.ts';
import { link } from './instance.ts';

declare const WebAssembly: { Memory: new (pages: { initial: number }) => { buffer: ArrayBuffer } };

const PAGE_BYTES = 65_536;
/** Every array starts on a cache line, and a vector may run past its end into the next line. */
const LINE_BYTES = 64;
/** The module's constants lie below this. */
const FIRST_BYTES = 1 << 20;
/** Pages that are not touched cost nothing, and this is enough for the sweeps of most radars. */
const MIN_BYTES = 64 << 20;

let current: { buffer: ArrayBuffer; exports: unknown } | undefined;

/**
 * Room for arrays that outlast a call, unlike scratch, and that may be of any size. It is a second instance of the
 * kernels. Each call takes back the room of the one before, and does not clear it.
 */
export function claimWorkspace<Name extends string>(
  sizesBytes: Readonly<Record<Name, number>>,
): { buffer: ArrayBuffer; exports: unknown; addresses: Record<Name, number> } {
  const addresses = {} as Record<Name, number>;
  let endBytes = FIRST_BYTES;
  for (const name in sizesBytes) {
    addresses[name] = endBytes;
    endBytes += (Math.ceil(sizesBytes[name] / LINE_BYTES) + 1) * LINE_BYTES;
  }
  if (!current || current.buffer.byteLength < endBytes) {
    // A memory that grew would detach its buffer, which makes V8 discard all optimised code that reads typed arrays.
    const memory = new WebAssembly.Memory({
      initial: Math.ceil(Math.max(MIN_BYTES, 1.25 * endBytes) / PAGE_BYTES),
    });
    current = { buffer: memory.buffer, exports: link(Buffer.from(WASM_BASE64, 'base64'), memory) };
  }
  return { ...current, addresses };
}
