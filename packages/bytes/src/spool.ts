import { closeSync } from 'node:fs';
import { type Content, readFully } from './file-source.ts';
import { makeNamedCopy, openNamelessFile, removeNamedCopy, writeFully } from './temporary-file.ts';

const MAX_IN_MEMORY_BYTES = 16 << 20;

/** Takes inflated bytes as they come: into memory while they are few, then into a temporary file. */
export class Spool implements Content {
  sizeBytes = 0;
  /** Pages that are not touched cost nothing. */
  #memory = Buffer.allocUnsafeSlow(MAX_IN_MEMORY_BYTES);
  #descriptor: number | undefined;
  #path: string | undefined;

  append(bytes: Uint8Array): void {
    const endBytes = this.sizeBytes + bytes.length;
    if (endBytes <= MAX_IN_MEMORY_BYTES) this.#memory.set(bytes, this.sizeBytes);
    else writeFully(this.#file(), this.sizeBytes, bytes);
    this.sizeBytes = endBytes;
  }

  readInto(offsetBytes: number, target: Uint8Array): number {
    if (this.#descriptor !== undefined) return readFully(this.#descriptor, offsetBytes, target);
    return this.#memory.copy(target, 0, offsetBytes, this.sizeBytes);
  }

  localPath(): string {
    this.#path ??= makeNamedCopy(this);
    return this.#path;
  }

  close(): void {
    this.#memory = Buffer.alloc(0);
    if (this.#descriptor !== undefined) closeSync(this.#descriptor);
    if (this.#path !== undefined) removeNamedCopy(this.#path);
  }

  #file(): number {
    if (this.#descriptor === undefined) {
      this.#descriptor = openNamelessFile();
      writeFully(this.#descriptor, 0, this.#memory.subarray(0, this.sizeBytes));
      this.#memory = Buffer.alloc(0);
    }
    return this.#descriptor;
  }
}
