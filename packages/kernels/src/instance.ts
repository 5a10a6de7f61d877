import { WASM_BASE64 } from '../generated/binary.ts';

// Node has WebAssembly, but its types come only with the browser's.
declare const WebAssembly: {
  Memory: new (pages: { initial: number; maximum: number }) => { buffer: ArrayBuffer };
  Module: new (binary: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { exports: unknown };
};

/** 256 MiB. It never grows, so views of it stay valid; pages that are not touched cost nothing. */
const MEMORY_PAGES = 4096;

interface KernelInstance {
  readonly memory: object;
  readonly buffer: ArrayBuffer;
  readonly exports: unknown;
}

let instance: KernelInstance | undefined;

function reserveMemory(): { buffer: ArrayBuffer } {
  try {
    return new WebAssembly.Memory({ initial: MEMORY_PAGES, maximum: MEMORY_PAGES });
  } catch (cause) {
    const cure = 'Raise "ulimit -v", or start Node 20.15 or later with --disable-wasm-trap-handler.';
    throw new Error(`there is no address space for the kernels' memory. ${cure}`, { cause });
  }
}

/** Compiles a module that works on `memory`, and gives its exports. */
export function link(binary: Uint8Array, memory: object): unknown {
  return new WebAssembly.Instance(new WebAssembly.Module(binary), { env: { memory } }).exports;
}

export function kernelInstance(): KernelInstance {
  if (!instance) {
    const memory = reserveMemory();
    instance = { memory, buffer: memory.buffer, exports: link(Buffer.from(WASM_BASE64, 'base64'), memory) };
  }
  return instance;
}

/** The functions of `assembly/`. Each wrapper states the signatures of those that it calls. */
export function kernelExports<Signatures>(): Signatures {
  return kernelInstance().exports as Signatures;
}
