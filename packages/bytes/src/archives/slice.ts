import { createSource, type OpenSource } from '../file-source.ts';
import { withNamedCopy } from '../temporary-file.ts';

/** A stretch of an archive, as a file of its own. Closing it closes the archive. */
export function sliceArchive(
  archive: OpenSource,
  path: string,
  startBytes: number,
  sizeBytes: number,
): OpenSource {
  const content = withNamedCopy({
    sizeBytes,
    readInto: (offsetBytes, target) => archive.readInto(startBytes + offsetBytes, target),
    close: () => archive.close(),
  });
  return createSource(path, [], content);
}
