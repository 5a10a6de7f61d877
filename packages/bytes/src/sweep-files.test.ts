import { describe, expect, it } from 'vitest';
import { groupSweepFiles } from './sweep-files.ts';

/** Each file is its position in the volume and its start in seconds. */
function group(...files: number[][]) {
  const parts = files.map(([position, startS, angleDeg = position]) => ({
    scanKey: '',
    holds: [`${angleDeg}`],
    position,
    startTimeMs: 1000 * startS,
  }));
  return groupSweepFiles(parts).map((volume) => volume.map((part) => part.startTimeMs / 1000));
}

describe('groupSweepFiles', () => {
  it('starts a volume where the position falls back, whatever order the files come in', () => {
    expect(group([1, 90], [0, 0], [0, 60], [1, 30])).toEqual([
      [0, 30],
      [60, 90],
    ]);
  });

  it('keeps a volume that lacks a sweep together', () => {
    expect(group([0, 0], [3, 200])).toEqual([[0, 200]]);
  });

  it("does not join one volume's first sweep to a later one's second", () => {
    expect(group([0, 0], [1, 330])).toEqual([[0], [330]]);
  });

  it('starts a volume at a repeated angle when the positions never fall back', () => {
    expect(group([7, 0, 0.5], [8, 30, 1.5], [9, 60, 0.5])).toEqual([[0, 30], [60]]);
  });

  it('gives two copies of a volume as two volumes', () => {
    expect(group([0, 0], [1, 30], [0, 0], [1, 30])).toEqual([
      [0, 30],
      [0, 30],
    ]);
  });
});
