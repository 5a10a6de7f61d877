import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { readAny } from '../support/convert.ts';
import { scratchFolder } from '../support/folders.ts';
import { describeWithPython, python } from '../support/python.ts';

it.each([
  ['COMMENT: none', '200 bytes that start with "COMMENT: none'],
  ['SDUS54 KOUN 202016\r\r\n', 'a NEXRAD Level III product'],
  ['\x01\r\r\n123 \r\r\nSDUS54 KOUN 202016\r\r\n', 'a NEXRAD Level III product'],
  ['BUFR\0\0\x10\x04', 'a BUFR file'],
  ['\x01\r\r\n123\r\r\nPAHM44 LFPW 141015\r\r\nBUFR', 'a BUFR file'],
  ['\x04\0\xa8Z', 'a CSU-CHILL'],
  ['II*\0', 'a TIFF'],
  ['RW010050100000120BY', 'a DWD RADOLAN'],
  ['\x0e\x03\x13\x01', 'an HDF4 file'],
])('names the format of a file that starts with %j', async (start, found) => {
  const path = join(scratchFolder(), 'foreign');
  writeFileSync(path, start.padEnd(200), 'latin1');
  await expect(readAny(path)).rejects.toThrow(`found ${found}`);
});

describeWithPython('HDF5 and NetCDF of other layouts', () => {
  const hdf5 = (names) => `with h5py.File(args[0], 'w') as f: [f.create_group(name) for name in ${names}]`;
  it.each([
    [hdf5("['overview', 'radar1', 'scan1']"), /in KNMI's own layout that holds overview, radar1, scan1$/],
    [hdf5("'abcdefghijklmn'"), /an HDF5 or NetCDF-4 file that holds a, b, .* l and 2 more$/],
    [hdf5('[]'), /that holds nothing$/],
    [
      "with netCDF4.Dataset(args[0], 'w', format='NETCDF3_CLASSIC') as n: n.createVariable('rain', 'f4')",
      /a NetCDF-3 file that holds rain$/,
    ],
  ])('says what is in the file of: %s', async (script, message) => {
    const path = join(scratchFolder(), 'foreign');
    python(script, path);
    await expect(readAny(path)).rejects.toThrow(message);
  });
});
