import { normaliseName } from '@echosift/bytes/archives';
import {
  listAddress,
  readStdin,
  registerAddress,
  type StreamedFile,
  shareFiles,
} from '@echosift/bytes/streamed';
import { InputError } from '@echosift/core';
import { asInputError, hasHiddenPart } from './archive-members.ts';
import type { FoundFile, FoundFiles } from './find-files.ts';

function toFoundFile(file: StreamedFile, name: string, wasNamed: boolean): FoundFile {
  const { path, sizeBytes, modifiedMs, tag } = file;
  return { path, name, realPath: path, sizeBytes, revision: `${sizeBytes} ${modifiedMs} ${tag}`, wasNamed };
}

export async function findStdin(): Promise<FoundFiles> {
  try {
    return { files: [toFoundFile(await readStdin(), 'stdin', true)], errors: [] };
  } catch (error) {
    return { files: [], errors: [asInputError('<stdin>', error)] };
  }
}

/** The file at an address, or the files below it. No path or error that it returns holds a secret. */
export async function findAtAddress(given: string): Promise<FoundFiles> {
  const found: FoundFiles = { files: [], errors: [] };
  let address = 'an address';
  try {
    address = registerAddress(given);
    const { files, isOneFile, failures } = await listAddress(address);
    shareFiles(files.map(({ file }) => file));
    for (const { path, error } of failures) found.errors.push(asInputError(path, error));
    for (const { file, name: givenName } of files) {
      const name = normaliseName(givenName);
      // Outputs are named after it, so such a name would lead out of the output folder.
      if (name === undefined)
        found.errors.push(new InputError(file.path, 'has a name that leads outside its folder'));
      else if (isOneFile || !hasHiddenPart(name)) found.files.push(toFoundFile(file, name, isOneFile));
    }
    if (found.files.length + found.errors.length === 0) throw new InputError(address, 'has no files to read');
  } catch (error) {
    found.errors.push(asInputError(address, error));
  }
  return found;
}
