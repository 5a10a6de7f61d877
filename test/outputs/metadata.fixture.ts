import { join } from 'node:path';
import { loadPipeline } from '@echosift/echosift';
import { scratchFolder } from '../support/folders.ts';
import { python } from '../support/python.ts';

const READ_ONLY = { version: 1, steps: { read: { use: 'read/auto' } } };

/** Writes the input in a format, with the options of `loadPipeline`, and returns the path. */
export async function write(
  format: string,
  input,
  { pipeline = READ_ONLY, sweeps = undefined, ...options } = {} as never,
) {
  const loaded = await loadPipeline(pipeline, { formats: [format], ...options });
  return (await loaded.write(input, { to: join(scratchFolder(), 'scan'), sweeps }))[0];
}

const PLAIN = `
def plain(value):
    if isinstance(value, bytes): return value.decode('utf-8', 'replace')
    if isinstance(value, (np.ndarray, np.generic)): return plain(value.tolist())
    if isinstance(value, list): return plain(value[0]) if len(value) == 1 else [plain(item) for item in value]
    return 'NaN' if value != value else value
`;

/** For each file, every attribute and every list under a `how` by its path, as h5py reads them. */
export const odimContents = (...paths: string[]) =>
  python(
    `${PLAIN}
def contents(path):
    f = h5py.File(path); found = {name: plain(value) for name, value in f.attrs.items()}
    def visit(name, item):
        found.update({f'{name}/{key}': plain(value) for key, value in item.attrs.items()})
        if isinstance(item, h5py.Dataset) and 'how/' in name: found[name] = plain(item[()])
    f.visititems(visit)
    return found
give([contents(path) for path in args])`,
    ...paths,
  );

/**
 * For each file, as netCDF4 reads them: attributes as `:name` and `variable:name`, and each variable's values, but of
 * a field only its first gates.
 */
export const netcdfContents = (...paths: string[]) =>
  python(
    `${PLAIN}
def contents(group, folder=''):
    found = {f'{folder}:{key}': plain(group.getncattr(key)) for key in group.ncattrs()}
    for name, variable in group.variables.items():
        variable.set_auto_chartostring(False)
        found.update({f'{folder}{name}:{key}': plain(variable.getncattr(key)) for key in variable.ncattrs()})
        if variable.dtype == str: values = plain(variable[...])
        elif variable.dtype == 'S1': values = plain(np.char.strip(netCDF4.chartostring(np.ma.filled(variable[:], b''))))
        else: values = plain(np.ma.filled(np.ma.array(variable[:, 0] if variable.dimensions == ('time', 'range') else variable[...], 'f8'), np.nan))
        found[folder + name] = values
        if variable.dimensions == ('time', 'range'): found[f'{folder}{name}:is a field'] = True
    for name, child in group.groups.items(): found.update(contents(child, f'{folder}{name}/'))
    return found
give([contents(netCDF4.Dataset(path)) for path in args])`,
    ...paths,
  );
