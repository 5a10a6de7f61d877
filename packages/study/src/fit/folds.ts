import { type Site, wrapDeg } from '@echosift/core';
import type { StudySample } from './sample-scan.ts';

export interface Fold {
  readonly name: string;
  readonly samples: readonly StudySample[];
}

export interface Folds {
  /**
   * The unit that is left out. Skill on a left-out radar predicts skill on new data best, and on a sector
   * worst.
   */
  readonly unit: 'radar' | 'file' | 'sector';
  readonly folds: readonly Fold[];
}

const SECTOR_COUNT = 4;
/** About 5 km. Formats round a radar's position differently. */
const SAME_SITE_DEG = 0.05;

/** Files without a position often state 0, 0. */
const isKnown = (site: Site | undefined): site is Site =>
  !!site && (site.latitudeDeg !== 0 || site.longitudeDeg !== 0);

/** Formats name one radar differently, so samples from one position all get the name of the first. */
export function unifyRadarNames(samples: readonly StudySample[]): StudySample[] {
  const radars: { site: Site; radar: string }[] = [];
  return samples.map((sample) => {
    const { site, radar } = sample;
    if (!isKnown(site)) return sample;
    const known = radars.find(
      (other) =>
        Math.abs(other.site.latitudeDeg - site.latitudeDeg) < SAME_SITE_DEG &&
        Math.abs(wrapDeg(other.site.longitudeDeg - site.longitudeDeg)) < SAME_SITE_DEG,
    );
    if (!known) radars.push({ site, radar });
    return { ...sample, radar: known?.radar ?? radar };
  });
}

/** What to leave out of the fit in turn: radars if there are several, else files, else sectors of the one scan. */
export function splitIntoFolds(samples: readonly StudySample[], maxFolds: number): Folds {
  for (const unit of ['radar', 'file'] as const) {
    const names = [...new Set(samples.map((sample) => sample[unit]))];
    if (names.length < 2) continue;
    const count = Math.min(names.length, maxFolds);
    // Neighbours in the list go together, because scans that are close in time are much alike.
    const folds = Array.from({ length: count }, (_, fold) => {
      const own = names.filter((_name, index) => Math.floor((index * count) / names.length) === fold);
      const name = own.length > 1 ? `${own[0]} and ${own.length - 1} more` : own[0];
      return { name, samples: samples.filter((sample) => own.includes(sample[unit])) };
    });
    return { unit, folds };
  }
  const sectors = Array.from({ length: maxFolds === 0 ? 0 : SECTOR_COUNT }, (_, sector) => ({
    name: `sector ${sector + 1}`,
    samples: samples.map((sample) => cutSector(sample, sector)),
  }));
  return { unit: 'sector', folds: sectors };
}

function cutSector(sample: StudySample, sector: number): StudySample {
  const { truth, labels, inputs } = sample;
  const span = [sector, sector + 1].map((edge) => Math.floor((edge * truth.length) / SECTOR_COUNT));
  const columns = Object.entries(inputs).map(([name, values]) => [name, values.subarray(...span)]);
  return {
    ...sample,
    truth: truth.subarray(...span),
    labels: labels.subarray(...span),
    inputs: Object.fromEntries(columns),
  };
}
