/** A file's content, already freed of any gzip or bzip2 wrapping. */
export interface Source {
  /** The path as the user gave it: for messages only, as formats are known by content. */
  readonly name: string;
  readonly sizeBytes: number;
  /** Up to `lengthBytes` bytes: fewer at the end of the file. */
  read(offsetBytes: number, lengthBytes: number): Uint8Array;
  /** Fills `target` as far as the file goes, and returns the number of bytes read. */
  readInto(offsetBytes: number, target: Uint8Array): number;
  /** A plain file with this content, for libraries that open files themselves. */
  localPath(): string;
}
