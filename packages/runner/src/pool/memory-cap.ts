import { readFileSync } from 'node:fs';

/** Addresses for a thread's code, kernels and heap, and for the sweep that it works on. */
const THREAD_BYTES = 1.25 * 2 ** 30;

/** What `ulimit -v` allows. Only Linux enforces it. */
export function addressSpaceBytes(): number {
  try {
    const [, bytes] = /^Max address space +(\d+)/m.exec(readFileSync('/proc/self/limits', 'latin1')) ?? [];
    return bytes ? Number(bytes) : Number.POSITIVE_INFINITY;
  } catch {
    return Number.POSITIVE_INFINITY;
  }
}

/** As many of the wanted threads as fit beside the main one. V8 ends the process when one does not. */
export function threadsWithinCap(wanted: number): number {
  return Math.max(1, Math.min(wanted, Math.floor(addressSpaceBytes() / THREAD_BYTES) - 1));
}
