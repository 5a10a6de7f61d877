import type { Sample } from './samples.ts';

export interface SourcedSample extends Sample {
  readonly radar: string;
  readonly file: string;
}

export interface Groups {
  /** What each group is. The larger the unit, the more its skill says of data to come. */
  readonly unit: 'radar' | 'file' | 'sector';
  readonly groups: readonly { readonly name: string; readonly samples: readonly Sample[] }[];
}

const MAX_GROUPS = 10;
const SECTORS = 4;

/** What to leave out of the fit in turn: radars if there are several, else files, else sectors of the one scan. */
export function splitIntoGroups(samples: readonly SourcedSample[]): Groups {
  for (const unit of ['radar', 'file'] as const) {
    const names = [...new Set(samples.map((sample) => sample[unit]))];
    if (names.length < 2) continue;
    const count = Math.min(names.length, MAX_GROUPS);
    // Neighbours go together, as scans close in time are much alike.
    const groups = Array.from({ length: count }, (_, group) => {
      const own = names.filter((_name, index) => Math.floor((index * count) / names.length) === group);
      const name = own.length > 1 ? `${own[0]} and ${own.length - 1} more` : own[0];
      return { name, samples: samples.filter((sample) => own.includes(sample[unit])) };
    });
    return { unit, groups };
  }
  const sectors = Array.from({ length: SECTORS }, (_, sector) => ({
    name: `sector ${sector + 1}`,
    samples: samples.map((sample) => sectorOf(sample, sector)),
  }));
  return { unit: 'sector', groups: sectors };
}

function sectorOf({ truth, inputs }: Sample, sector: number): Sample {
  const span = [sector, sector + 1].map((edge) => Math.floor((edge * truth.length) / SECTORS));
  const columns = Object.entries(inputs).map(([name, values]) => [name, values.subarray(...span)]);
  return { truth: truth.subarray(...span), inputs: Object.fromEntries(columns) };
}
