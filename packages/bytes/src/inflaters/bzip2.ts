import { InputError, type Source } from '@echosift/model';
import { CUT, type Ending, type Write } from './inflater.ts';

/** bzip2 has a checksum for each block, so the blocks before any damage are sound. */
export async function inflateBzip2(source: Source, write: Write): Promise<Ending> {
  const kernels = await import('@echosift/kernels');
  const { endBytes, fault } = kernels.inflateBzip2(source, write);
  if (fault === 'lost-block') {
    throw new InputError(
      source.name,
      'its bzip2 stream fails its closing checksum, so a block may be missing',
    );
  }
  const problems = {
    cut: CUT,
    damaged: `is damaged after byte ${endBytes}`,
    checksum: `fails its checksum in the block at byte ${endBytes}`,
  };
  return { endBytes, problem: fault && problems[fault] };
}
