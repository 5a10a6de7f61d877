import type { Source } from '@echosift/model';

export type Wrapping = 'gzip' | 'bzip2' | 'xz' | 'zstd' | 'Unix compress';
export type ArchiveKind = 'tar' | 'zip';

export const TAR_BLOCK_BYTES = 512;

const SIGNATURE_BYTES = 10;
const TAR_CHECKSUM = { start: 148, end: 156 };
const SPACE = 0x20;

/** In hexadecimal, from the first byte. A zstd stream may open with a skippable frame, as pzstd writes it. */
const SIGNATURES: readonly (readonly [Wrapping, RegExp])[] = [
  ['gzip', /^1f8b08/],
  ['bzip2', /^425a683[1-9](314159265359|177245385090)/],
  ['xz', /^fd377a585a00/],
  ['zstd', /^(28b52ffd|5.2a4d18)/],
  ['Unix compress', /^1f9d([08][9a-f]|[19]0)/],
];

/** The outermost compression, if any. */
export function detectWrapping(source: Source): Wrapping | undefined {
  const head = Buffer.from(source.read(0, SIGNATURE_BYTES)).toString('hex');
  return SIGNATURES.find(([, signature]) => signature.test(head))?.[0];
}

export function detectArchive(source: Source): ArchiveKind | undefined {
  const head = Buffer.from(source.read(0, TAR_BLOCK_BYTES));
  if (/^504b(0304|0506|0708)/.test(head.toString('hex', 0, 4))) return 'zip';
  return isTarHeader(head) ? 'tar' : undefined;
}

/** The oldest tar format has no signature, but every header has a checksum: the sum of its bytes, in octal. */
function isTarHeader(block: Buffer): boolean {
  const { start, end } = TAR_CHECKSUM;
  const stated = /^ *([0-7]+)[ \0]+$/.exec(block.toString('latin1', start, end))?.[1];
  if (block.length < TAR_BLOCK_BYTES || stated === undefined) return false;
  const sum = block.reduce((total, byte, index) => total + (index >= start && index < end ? SPACE : byte), 0);
  return sum === Number.parseInt(stated, 8);
}
