import { join } from 'node:path';
import { scratchFolder } from '../support/folders.ts';
import { python } from '../support/python.ts';

/** A small ODIM volume from h5py: 2 sweeps of 4 rays by 3 gates. `change` is Python that edits `f` or its first dataset `d`. */
export function odimFile(change = '', path = join(scratchFolder(), 'odim')) {
  python(
    `
def put(group, name, **attributes):
    for key, value in attributes.items():
        group.require_group(name).attrs[key] = np.bytes_(value) if isinstance(value, str) else value
f = h5py.File(args[0], 'w')
f.attrs['Conventions'] = np.bytes_('ODIM_H5/V2_2')
put(f, 'what', object='PVOL', date='20200131', time='120000', source='NOD:test')
put(f, 'where', lat=50.0, lon=7.0, height=100.0)
put(f, 'how', wavelength=5.3, NI=16.0)
for number, elevation in ((2, 0.5), (1, 1.5)):
    d = f.create_group(f'dataset{number}')
    put(d, 'what', product='SCAN', startdate='20200131', starttime='120000', enddate='20200131', endtime='120004')
    put(d, 'where', elangle=elevation, nrays=4, nbins=3, rscale=500.0, rstart=0.0, a1gate=0)
    d.create_dataset('data1/data', data=np.array([0, 255, 84] + list(range(100, 109)), 'u1').reshape(4, 3), compression='gzip')
    put(d['data1'], 'what', quantity='DBZH', gain=0.5, offset=-32.0, nodata=255.0, undetect=0.0)
${change}
f.close()`,
    path,
  );
  return path;
}

export function gamicFile(change = '', path = join(scratchFolder(), 'gamic')) {
  python(
    `
f = h5py.File(args[0], 'w')
f.create_group('where').attrs.update(lat=50.0, lon=7.0, height=100.0)
s = f.create_group('scan0')
s.create_group('what').attrs['scan_type'] = 'PPI'
s.create_group('how').attrs.update(PRF=1000, bin_count=3, elevation=1.5, radar_wave_length=0.032, range_samples=2, range_step=50.0, unfolding=2, timestamp='2020-01-31T12:00:00.000Z')
names = ['azimuth_start', 'azimuth_stop', 'elevation_start', 'elevation_stop']
s['ray_header'] = np.array([(359.5, 0.5, 1.5, 1.5, 1580472000000000), (0.5, 1.5, 1.5, 1.5, 1580472000100000)], [(name, 'f8') for name in names] + [('timestamp', 'i8')])
s.create_dataset('moment_0', data=np.array([[0, 1, 255], [128, 128, 128]], 'u1'), compression='gzip').attrs.update(moment='UZh', dyn_range_min=-32.0, dyn_range_max=95.0)
${change}
f.close()`,
    path,
  );
  return path;
}

/** A small CfRadial 1 volume from netCDF4: 2 sweeps of 2 rays by 3 gates. `change` edits `n`; `add` makes a variable. */
export function cfradialFile(change = '', format = 'NETCDF4', path = join(scratchFolder(), 'cfradial')) {
  python(
    `
n = netCDF4.Dataset(args[0], 'w', format='${format}')
for name, length in dict(time=4, range=3, sweep=2).items(): n.createDimension(name, length)
def add(name, kind, dimensions, values, fill=None, **attributes):
    variable = n.createVariable(name, kind, dimensions, fill_value=fill)
    variable.set_auto_maskandscale(False); variable.setncatts(attributes); variable[:] = values
add('time', 'f8', ('time',), [0, 1, 2, 3], units='seconds since 2020-01-31T12:00:00Z')
add('range', 'f4', ('range',), [50, 150, 250], units='meters')
add('azimuth', 'f4', ('time',), [-10, 10, 350, 370]); add('elevation', 'f4', ('time',), [1, 1, 2, 2])
add('fixed_angle', 'f4', ('sweep',), [1, 2])
add('sweep_start_ray_index', 'i4', ('sweep',), [0, 2]); add('sweep_end_ray_index', 'i4', ('sweep',), [1, 3])
add('DBZ', 'i2', ('time', 'range'), np.arange(12).reshape(4, 3) - 1, -1, scale_factor=0.5, add_offset=10.0)
${change}
n.close()`,
    path,
  );
  return path;
}
