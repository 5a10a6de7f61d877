/** Just under the largest block by which glibc adjusts its thresholds. */
const LARGE_BLOCK_BYTES = 31 * 2 ** 20;

let isKept = false;

/**
 * Once glibc has freed a block of this size, it keeps up to twice as much freed memory for reuse (see mallopt(3)).
 * Otherwise it gives each sweep's arrays back to the system, and the next sweep pays a page fault for every 4 KiB.
 * The block itself is never touched, and the next garbage collection frees it.
 */
export function keepFreedMemory(): void {
  if (!isKept) Buffer.allocUnsafeSlow(LARGE_BLOCK_BYTES);
  isKept = true;
}
