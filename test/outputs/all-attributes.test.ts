// Every real file is written in its own format, and h5py or netCDF4 compares all attributes before and after.
import { readdirSync } from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import { expect, it } from 'vitest';
import { dataPath, describeWithFolders } from '../support/data.ts';
import { describeWithPython } from '../support/python.ts';
import { netcdfContents, odimContents, write } from './metadata.fixture.ts';

function listFiles(pattern: RegExp) {
  const names = readdirSync(dataPath(''), { recursive: true, encoding: 'utf8' });
  return names.filter((name) => pattern.test(name)).sort();
}

/** Converts each file, and returns what `list` finds in each input and its output. */
async function beforeAndAfter(names: string[], format: string, list, set = {}) {
  const paths: string[] = [];
  for (const name of names) paths.push(dataPath(name), await write(format, dataPath(name), { set }));
  const contents = list(...paths);
  return names.map((name, index) => ({ name, before: contents[2 * index], after: contents[2 * index + 1] }));
}

const describeChange = (name, path, before, after) =>
  `${name} ${path}: ${String(before).slice(0, 40)} became ${String(after).slice(0, 40)}`;

/** What these files state wrongly, and the output corrects. */
const CORRECTED = [
  /MXPol.* spectrum_width:units: m2\/s2 became m\/s/,
  /example_cfradial_ppi.* range:meters_between_gates: 60 became 960/,
  /example_cfradial_ppi.* sweep_end_ray_index: 399 became 39/,
  // This variable was never written, so netCDF4 gives whatever its buffer held.
  /PAG.* grid_mapping: /,
];

describeWithFolders('faults', 'scenes')('real files', () => {
  describeWithPython('in their own format', () => {
    it('ODIM keeps every attribute at its level, with its value', { timeout: 300_000 }, async () => {
      const names = listFiles(/^(odim|scenes\/files)\/.*\.(h5|hdf)$/);
      expect(names.length).toBeGreaterThanOrEqual(8);
      const changes = [];
      for (const { name, before, after } of await beforeAndAfter(names, 'odim', odimContents, {
        'writers.odim.version': 'input',
      })) {
        for (const [path, value] of Object.entries(before)) {
          // A quantity gets its standard name, and `source_name` keeps the file's.
          const isRenamed =
            path.endsWith('/quantity') &&
            (after[path.replace('what/quantity', 'how/source_name')] === value || value === 'DBTH');
          if (!isRenamed && !isDeepStrictEqual(after[path], value))
            changes.push(describeChange(name, path, value, after[path]));
        }
      }
      expect(changes).toEqual([]);
    });

    it('CfRadial keeps every attribute and every variable', { timeout: 300_000 }, async () => {
      const names = listFiles(/^(cfradial\/|scenes\/files\/|faults\/(PAG|cfrad)).*\.nc$/);
      expect(names.length).toBeGreaterThanOrEqual(11);
      const changes = [];
      for (const { name, before, after } of await beforeAndAfter(names, 'cfradial', netcdfContents)) {
        const sourceNames = Object.keys(after).filter((path) => path.endsWith(':source_name'));
        const renamed = new Map(sourceNames.map((path) => [after[path], path.split(':')[0]]));
        // Rays before the first sweep belong to none.
        const firstRay = [before.sweep_start_ray_index].flat()[0];
        for (const [path, value] of Object.entries(before)) {
          const [variable, attribute] = path.split(':');
          const found = after[path.replace(variable, renamed.get(variable) ?? variable)];
          const isField = before[`${variable}:is a field`];
          if (isField && attribute === undefined) continue;
          const wanted =
            Array.isArray(value) && value.length === before.time.length ? value.slice(firstRay) : value;
          const isKept =
            isDeepStrictEqual(found, wanted) ||
            (path === ':history' && found.startsWith(value.trim())) ||
            (found !== undefined && [':version', ':field_names'].includes(path)) ||
            (found !== undefined &&
              isField &&
              ['_FillValue', 'missing_value', 'add_offset', 'scale_factor', 'ancillary_variables'].includes(
                attribute,
              )) ||
            (/^sweep_(start|end)_ray_index$/.test(path) && found === value - firstRay) ||
            (path === 'azimuth' &&
              found.every((deg, ray) => Math.abs(((deg - wanted[ray] + 540) % 360) - 180) < 1e-4));
          if (!isKept) changes.push(describeChange(name, path, wanted, found));
        }
      }
      expect(changes.filter((change) => !CORRECTED.some((known) => known.test(change)))).toEqual([]);
    });
  });
});
