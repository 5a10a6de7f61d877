import type { ScanInfo, Source, Sweep } from '@echosift/model';
import type * as z from 'zod';
import type { Declaration, Plugin, Reporter } from './plugin.ts';

/** What a reader tells the user. */
export interface ReadReporter extends Reporter {
  /** Warns that measurements are lost, as in a cut file. The outputs record it, and `--strict` fails the scan. */
  damage(message: string): void;
}

/** An open scan. Its lazy fields and I/Q can be read until it is closed, also from earlier sweeps. */
export interface Scan {
  readonly info: ScanInfo;
  /** In the file's order, each made when asked for. They are walked once, and the file may then be opened again. */
  readonly sweeps: Iterable<Sweep> | AsyncIterable<Sweep>;
  close?(): void;
}

/** What one file holds of a scan that may be spread over several. */
export interface ScanPart {
  /** Equal for the files of one scan and no others: radar, start time, geometry. */
  readonly scanKey: string;
  /**
   * What the file contributes to the scan, such as its field names. Files that share an entry are never joined.
   */
  readonly holds: readonly string[];
}

export interface ReaderDeclaration<
  Schema extends z.ZodObject,
  Part extends ScanPart = ScanPart,
  Report extends Reporter = ReadReporter,
> extends Declaration<Schema> {
  /** Whether this is the reader's format, judged by content. It must be quick, and must not throw on other formats. */
  recognises(source: Source): boolean | Promise<boolean>;
  /** For the message when no reader recognises a file: what it is, such as `an HDF5 file that holds x, y`. */
  describeForeign?(source: Source): string | undefined;
  /** Throws `InputError` when nothing can be read. When only some can, it reports the damage and gives the rest. */
  open(source: Source, options: z.output<Schema>, report: Report): Scan | Promise<Scan>;
  /** For formats that spread a scan over files. The result is plain data; undefined for a file that stands alone. */
  identify?(source: Source): Part | undefined | Promise<Part | undefined>;
  /** Splits and orders the parts that share a `scanKey`, when that key cannot tell one scan from the next. */
  group?(parts: readonly Part[]): Part[][];
  /** Opens the parts of one scan. Without it each is opened alone, and their fields are merged sweep by sweep. */
  openParts?(sources: readonly Source[], options: z.output<Schema>, report: Report): Scan | Promise<Scan>;
}

export type ReaderPlugin = Plugin<'reader'> & ReaderDeclaration<z.ZodObject, ScanPart, Reporter>;

/** Name it `read/<format>`. Import heavy code inside its functions, so that other formats do not pay for it. */
export function defineReader<Schema extends z.ZodObject, Part extends ScanPart = ScanPart>(
  declaration: ReaderDeclaration<Schema, Part>,
): ReaderPlugin {
  return { ...declaration, kind: 'reader' };
}
