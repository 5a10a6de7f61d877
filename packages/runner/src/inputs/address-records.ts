// What a run has learnt of each remote file, kept beside the receipts so that a rerun need not download it.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { findOuterPath, isAddress, statInput } from '@echosift/bytes';
import { computeDigest, type FileIdentity } from '@echosift/core/engine';
import * as z from 'zod';
import { hasHiddenPart, type ListedMember } from './archive-members.ts';

const RECORD = z.object({
  version: z.literal(1),
  address: z.string(),
  /** The record holds for this revision of the file only. */
  stamp: z.object({ sizeBytes: z.number(), modifiedMs: z.number(), changedMs: z.number() }),
  /** Of an archive that was listed without a fault. It is empty for a file that is no archive. */
  members: z
    .array(z.object({ path: z.string().refine((path) => !hasHiddenPart(path)), sizeBytes: z.number() }))
    .optional(),
  /** Of the pipeline whose readers gave the identities. */
  fingerprint: z.string().optional(),
  identities: z.array(z.looseObject({ path: z.string(), reader: z.string() })).optional(),
});

type AddressRecord = z.output<typeof RECORD>;

/** A record that is absent, damaged or cannot be written only costs a download. */
export class AddressRecords {
  readonly #folder: string;

  constructor(outputFolder: string) {
    this.#folder = join(outputFolder, '.echosift', 'addresses');
  }

  readMembers(address: string): readonly ListedMember[] | undefined {
    const record = this.#read(address);
    const isRadarFile = record?.identities?.some(({ path }) => path === address);
    return isRadarFile ? [] : record?.members;
  }

  writeMembers(address: string, members: readonly ListedMember[]): void {
    this.#update(address, { members: [...members] });
  }

  /** The recorded identities of the remote files among `paths`, by path. */
  readIdentities(paths: readonly string[], fingerprint: string): Map<string, FileIdentity> {
    const records = [...new Set(paths.filter(isAddress).map(findOuterPath))].map((address) =>
      this.#read(address),
    );
    const identities = records.flatMap(
      (record) => (record?.fingerprint === fingerprint && record.identities) || [],
    );
    return new Map(identities.map((identity) => [identity.path, identity]));
  }

  /** A file that no reader knew is left out, as it may only have been unreachable. */
  writeIdentities(identities: readonly FileIdentity[], fingerprint: string): void {
    const byAddress = new Map<string, Map<string, FileIdentity>>();
    for (const identity of identities.filter(({ path, reader }) => reader && isAddress(path))) {
      const address = findOuterPath(identity.path);
      const known = byAddress.get(address) ?? this.readIdentities([address], fingerprint);
      byAddress.set(address, known.set(identity.path, identity));
    }
    for (const [address, known] of byAddress)
      this.#update(address, { fingerprint, identities: [...known.values()] });
  }

  #pathOf(address: string): string {
    return join(this.#folder, `${computeDigest(address).slice(0, 32)}.json`);
  }

  #read(address: string): AddressRecord | undefined {
    try {
      const record = RECORD.parse(JSON.parse(readFileSync(this.#pathOf(address), 'utf8')));
      return JSON.stringify(record.stamp) === JSON.stringify(statInput(address)) ? record : undefined;
    } catch {
      return undefined;
    }
  }

  #update(address: string, change: object): void {
    if (!isAddress(address) || findOuterPath(address) !== address) return;
    const record = { ...this.#read(address), version: 1, address, stamp: statInput(address), ...change };
    try {
      mkdirSync(dirname(this.#pathOf(address)), { recursive: true });
      writeFileSync(this.#pathOf(address), JSON.stringify(record));
    } catch {
      // If the folder cannot be written, the outputs will say so.
    }
  }
}
