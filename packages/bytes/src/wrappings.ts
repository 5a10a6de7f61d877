import { InputError, type Source } from '@echosift/model';

export type Wrapping = 'gzip' | 'bzip2';

const HEAD_BYTES = 265;

/** In hexadecimal, from the first byte. */
const SIGNATURES: Readonly<Record<Wrapping, RegExp>> = {
  gzip: /^1f8b08/,
  bzip2: /^425a683[1-9](314159265359|177245385090)/,
};

const REFUSED: readonly (readonly [signature: RegExp, what: string, command: string])[] = [
  [/^504b(0304|0506|0708)/, 'a zip archive', 'unzip'],
  [/^fd377a585a00/, 'compressed with xz', 'xz -d'],
  [/^28b52ffd/, 'compressed with zstd', 'zstd -d'],
  [/^1f9d(8[9a-f]|90)/, 'compressed with Unix compress (.Z)', 'gzip -d'],
  [/^.{514}7573746172(003030|202000)/, 'a tar archive', 'tar -xf'],
];

/** The outermost wrapping, if any. One that cannot be removed here is refused by name. */
export function wrappingOf(source: Source): Wrapping | undefined {
  const head = Buffer.from(source.read(0, HEAD_BYTES)).toString('hex');
  const wrapping = (['gzip', 'bzip2'] as const).find((name) => SIGNATURES[name].test(head));
  if (wrapping) return wrapping;
  for (const [signature, what, command] of REFUSED) {
    if (signature.test(head)) {
      throw new InputError(
        source.name,
        `is ${what}: unpack it first with "${command}". gzip and bzip2 are read as they are`,
      );
    }
  }
  return undefined;
}
