import { join } from 'node:path';
import { openSource } from '@echosift/bytes';
import { openContainer } from '@echosift/hdf5/read';
import { expect, it, onTestFinished } from 'vitest';
import { scratchFolder } from '../support/folders.ts';
import { describeWithPython, python } from '../support/python.ts';

async function madeBy(script: string) {
  const path = join(scratchFolder(), 'made');
  python(script, path);
  const source = await openSource(path);
  onTestFinished(() => source.close());
  return (await openContainer(source)).root;
}

const RAMP = Array.from({ length: 60 * 50 }, (_, index) => index);

describeWithPython('files that libhdf5 and libnetcdf wrote', () => {
  it.each(['earliest', 'latest'])('every layout of HDF5 in its %s form', async (form) => {
    const root = await madeBy(`
ramp = np.arange(3000).reshape(60, 50)
with h5py.File(args[0], 'w', libver='${form}', userblock_size=${form === 'latest' ? 2 ** 20 : 512}) as f:
    for name, options in dict(
        plain={}, big=dict(dtype='>i2'), wide=dict(dtype='i8'), double=dict(dtype='>f8'), single=dict(chunks=(60, 50), compression='gzip'),
        fixed=dict(chunks=(7, 9), compression='gzip', shuffle=True, fletcher32=True), paged=dict(chunks=(1, 2)),
        growing=dict(chunks=(1, 1), maxshape=(None, 50), compression='gzip'), tree=dict(chunks=(2, 3), maxshape=(None, None)),
        scaled=dict(chunks=(10, 50), scaleoffset=0), big_scaled=dict(dtype='>i4', chunks=(10, 50), scaleoffset=0),
        big_szip=dict(dtype='>i2', compression='szip'), big_float_szip=dict(dtype='>f4', compression='szip'),
        lzf=dict(dtype='f8', compression='lzf', shuffle=True, fletcher32=True), plain_lzf=dict(dtype='i8', compression='lzf'),
    ).items():
        f.create_dataset(name, data=ramp, **{'dtype': 'u2', **options})`);
    expect(root.names()).toHaveLength(15);
    for (const name of root.names()) {
      expect([...root.variable(name).numbers()], name).toEqual(RAMP);
      expect([...root.variable(name).numbers(13, 9)], name).toEqual(RAMP.slice(13 * 50, 22 * 50));
    }
  });

  it.each(['earliest', 'latest'])(
    'many links and attributes, strings and records, in the %s form',
    async (form) => {
      const root = await madeBy(`
with h5py.File(args[0], 'w', libver='${form}') as f:
    for n in range(700):
        f.create_group(f'group{n}').attrs['n'] = n
        f.attrs[f'key{n}'] = f'värde {n}'
    f.attrs['long'] = np.arange(5000.0)
    f['table'] = np.array([(1, b'x', 2.5), (3, b'y', 4.5)], dtype=[('a', '>i4'), ('s', 'S3'), ('b', 'f4')])
    f['words'] = ['one', 'två']
    f.create_dataset('unwritten', (2,), 'f4', fillvalue=7)`);
      expect([root.group('GROUP699').attributes.number('n'), root.attributes.text('key345')]).toEqual([
        699,
        'värde 345',
      ]);
      expect(root.attributes.numbers('long')[4999]).toBe(4999);
      expect(Object.fromEntries(root.variable('table').columns())).toEqual({
        a: Int32Array.of(1, 3),
        b: Float32Array.of(2.5, 4.5),
      });
      expect([root.variable('words').texts(), [...root.variable('unwritten').numbers()]]).toEqual([
        ['one', 'två'],
        [7, 7],
      ]);
    },
  );

  it.each(['NETCDF3_CLASSIC', 'NETCDF3_64BIT_OFFSET', 'NETCDF3_64BIT_DATA', 'NETCDF4'])(
    '%s with records',
    async (format) => {
      const root = await madeBy(`
with netCDF4.Dataset(args[0], 'w', format='${format}') as n:
    n.createDimension('time', None); n.createDimension('range', 50); n.title = 'made'
    n.createVariable('odd', 'i1', ('time',))[:] = np.arange(60)
    n.createVariable('ramp', 'i2', ('time', 'range'))[:] = np.arange(3000).reshape(60, 50)`);
      expect([root.attributes.text('title'), root.variable('ramp').dimensions()]).toEqual([
        'made',
        ['time', 'range'],
      ]);
      expect([...root.variable('ramp').numbers()]).toEqual(RAMP);
    },
  );

  it('a compression that is not read is refused by name', async () => {
    const root = await madeBy(
      `with h5py.File(args[0], 'w') as f:
    f.create_dataset('data', (4,), 'u1', compression=32015, allow_unknown_filter=True).id.write_direct_chunk((0,), b'zstd')`,
    );
    expect(() => root.variable('data').numbers()).toThrow('compressed with Zstandard');
  });

  it('every half-precision number, in either byte order', async () => {
    const root = await madeBy(`
halves = np.arange(65536, dtype='u2').view('f2')
with h5py.File(args[0], 'w') as f: f['little'], f['big'], f['single'] = halves, halves.astype('>f2'), halves.astype('f4')`);
    const [little, big, single] = ['little', 'big', 'single'].map((name) => [
      ...root.variable(name).numbers(),
    ]);
    expect([little, big]).toEqual([single, single]);
  });

  it.each(['earliest', 'latest'])('soft links within the file, in the %s form', async (form) => {
    const root = await madeBy(`
with h5py.File(args[0], 'w', libver='${form}') as f:
    f['a/b/data'] = [1, 2]
    for name, target in dict(group='/a/b', lost='/a/c', circle='/a/circle', relative='group/./data').items(): f['a/' + name] = h5py.SoftLink(target)
    f['outside'] = h5py.ExternalLink('other.h5', '/')`);
    const group = root.group('a');
    expect([group.group('group').names(), [...group.variable('relative').numbers()]]).toEqual([
      ['data'],
      [1, 2],
    ]);
    expect(() => group.group('lost')).toThrow('soft link to /a/c, which the file lacks');
    expect(() => group.group('circle')).toThrow('leads in a circle');
    expect(() => root.group('outside')).toThrow('link to another file');
  });
});
