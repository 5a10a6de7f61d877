import { expect, it } from 'vitest';
import { groupFiles } from './group-files.ts';

const file = (path: string, scanKey: string, ...holds: string[]) => ({
  path,
  reader: 'read/toy',
  part: { scanKey, holds },
});
const grouped = (...files) => groupFiles(files, { readers: [], byContent: true });

it('joins the parts of a scan, also across folders, and never two scans', () => {
  const files = [
    file('z/1', 'noon', 'Z'),
    file('z/2', 'one', 'Z'),
    file('v/1', 'noon', 'V'),
    { path: 'other' },
  ];
  expect(grouped(...files)).toEqual([['z/1', 'v/1'], ['z/2'], ['other']]);
});

it('keeps copies of a scan apart, folder by folder', () => {
  const files = ['a', 'b'].flatMap((folder) =>
    ['Z', 'V'].map((field) => file(`${folder}/${field}`, 'noon', field)),
  );
  expect(grouped(...files)).toEqual([
    ['a/Z', 'a/V'],
    ['b/Z', 'b/V'],
  ]);
});

it('does not let a file that holds everything break up the parts beside it', () => {
  expect(grouped(file('all', 'noon', 'Z', 'V'), file('z', 'noon', 'Z'), file('v', 'noon', 'V'))).toEqual([
    ['all'],
    ['z', 'v'],
  ]);
});
