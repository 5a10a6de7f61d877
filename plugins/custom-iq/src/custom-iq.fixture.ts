import { execFileSync, spawnSync } from 'node:child_process';
import { packed, RADAR, START_MS, struct } from '@echosift/pulses/fixture';

const RANGES = { 'first-gate': `${RADAR.firstGateM} m`, 'gate-spacing': `${RADAR.gateSpacingM} m` };

/** The layout of `rawFile`. */
export const RAW_LAYOUT = {
  'file-header': 12,
  'pulse-header': 20,
  'pulse-trailer': 3,
  'sample-type': 'float32',
  gates: { in: 'file-header', at: 4, type: 'uint16' },
  prt: { in: 'file-header', at: 8, type: 'uint32', scale: 1e-6 },
  azimuth: { at: 0, type: 'float32' },
  elevation: { at: 4, type: 'int16', scale: 0.01 },
  time: [
    { at: 8, type: 'uint32' },
    { at: 12, type: 'uint32', scale: 1e-6 },
  ],
  counter: { at: 16, type: 'uint32' },
  ...RANGES,
};

export function rawFile(
  pulses,
  { little = true, samples = ({ h, v }) => packed('Float32', [...h, ...v], little) } = {},
) {
  const start = struct(
    12,
    [
      [4, 'Uint16', pulses[0].h.length / 2],
      [8, 'Uint32', 1e6 * pulses[0].prtS],
    ],
    little,
  );
  const records = pulses.flatMap((pulse) => {
    const members = [
      [0, 'Float32', pulse.azimuthDeg],
      [4, 'Int16', 100 * pulse.elevationDeg],
      [8, 'Uint32', Math.floor(pulse.timeMs / 1000), 1000 * (pulse.timeMs % 1000), pulse.counter],
    ] as const;
    return [struct(20, members, little), samples(pulse), Buffer.from('end')];
  });
  return Buffer.concat([start, ...records]);
}

const PYTHON = '/usr/bin/python3';
export const PYTHON_NEED = 'python3-h5py and python3-netcdf4';
export const hasPython = spawnSync(PYTHON, ['-c', 'import h5py, netCDF4']).status === 0;

const WRITE_ARRAYS = `
import h5py, json, netCDF4, numpy as np, sys
folder, pulses = sys.argv[1], json.load(sys.stdin)
column = lambda name: np.array([pulse[name] for pulse in pulses])
pairs = {name: column(name).reshape(len(pulses), -1, 2).astype('f4') for name in 'hv'}
gates = pairs['h'].shape[1]
ranges = ${RADAR.firstGateM} + ${RADAR.gateSpacingM} * np.arange(gates)
seconds = (column('timeMs') - ${START_MS}) / 1000

for name, form in [('classic', 'NETCDF3_CLASSIC'), ('packed', 'NETCDF4')]:
    with netCDF4.Dataset(f'{folder}/{name}', 'w', format=form) as file:
        file.createDimension('pulse', None)
        file.createDimension('gate', gates)
        file.prt = pulses[0]['prtS']
        def put(name, values, axes, kind='f8', **attributes):
            variable = file.createVariable(name, kind, axes, zlib=form == 'NETCDF4')
            variable.setncatts(attributes)
            variable[:] = values
        put('range', ranges / 1000, ('gate',), units='km')
        put('az', np.radians(column('azimuthDeg')), ('pulse',), units='radians')
        put('el', column('elevationDeg'), ('pulse',), units='degrees')
        put('time', seconds, ('pulse',), units='seconds since ${new Date(START_MS).toISOString()}')
        storage = dict(kind='i4', scale_factor=1e-8, add_offset=0.25) if name == 'packed' else dict(kind='f4')
        for channel in 'hv':
            for part, letter in enumerate('IQ'):
                put(letter + channel, pairs[channel][..., part].astype('f8'), ('pulse', 'gate'), **storage)

with h5py.File(f'{folder}/complex', 'w') as file:
    for channel in 'hv':
        file['iq/' + channel] = pairs[channel].view('c8')[..., 0]
    file['az'], file['time'] = column('azimuthDeg'), seconds

with h5py.File(f'{folder}/rays', 'w') as file:
    for channel in 'hv':
        file.create_dataset(channel, data=pairs[channel].reshape(-1, 16, gates, 2).astype('>f8'), compression='gzip')
    file['az'] = column('azimuthDeg').reshape(-1, 16).mean(axis=1)
    file['time'], file['range'], file['prt'] = seconds[::16], ranges, 1e6 * pulses[0]['prtS']
    file['prt'].attrs['units'] = 'us'
`;

const SEPARATE = {
  h: { i: 'Ih', q: 'Qh' },
  v: { i: 'Iv', q: 'Qv' },
  range: 'range',
  prt: 'prt',
  azimuth: 'az',
  elevation: 'el',
  time: 'time',
};
const SHARED = {
  azimuth: 'az',
  elevation: 0.5,
  time: 'time',
  'start-time': new Date(START_MS).toISOString(),
};

/** The layout of each file of `writeArrayFiles`, by its name. */
export const ARRAY_LAYOUTS = {
  classic: SEPARATE,
  packed: SEPARATE,
  complex: {
    ...SHARED,
    h: 'iq/h',
    v: '/iq/v',
    prt: '1 ms',
    range: { first: RANGES['first-gate'], spacing: RANGES['gate-spacing'] },
  },
  rays: { ...SHARED, h: 'h', v: 'v', prt: 'prt', range: 'range' },
};

/** Has netCDF-C and the HDF5 library write the pulses, whose count must be a multiple of 16. */
export function writeArrayFiles(folder: string, pulses) {
  execFileSync(PYTHON, ['-c', WRITE_ARRAYS, folder], { input: JSON.stringify(pulses) });
}
