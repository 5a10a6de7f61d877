import {
  checkPulseModes,
  type Dwell,
  type IqChannel,
  type IqSeries,
  PULSE_MODES,
  type Sweep,
} from '@echosift/core';
import { type Scratch, withScratch } from '@echosift/kernels';

/** The sweep with each dwell passed through `change` as it is read. `change` handles every mode. */
export function changeDwells(
  scan: Sweep,
  iq: IqSeries,
  change: (dwell: Dwell, ray: number, scratch: Scratch) => Dwell,
): Sweep {
  const withDwell: IqSeries['withDwell'] = (ray, use, modes) =>
    iq.withDwell(
      ray,
      (dwell) => {
        checkPulseModes(dwell, modes);
        return withScratch((scratch) => use(change(dwell, ray, scratch)));
      },
      // Whether the caller knows dual PRF is passed on, so that the reader can warn when it does not.
      PULSE_MODES.filter((mode) => mode !== 'dual-prf' || modes?.includes(mode)),
    );
  return { ...scan, iq: { calibration: iq.calibration, dualPolarisation: iq.dualPolarisation, withDwell } };
}

export function listChannels({ h, v }: Dwell): IqChannel[] {
  return v ? [h, v] : [h];
}

/** A copy of H, and of V if there is one, in the kernels' memory. */
export function copyChannels(scratch: Scratch, dwell: Dwell): IqChannel[] {
  const copy = (plane: Float32Array): Float32Array => {
    const room = scratch.floats(plane.length);
    room.set(plane);
    return room;
  };
  return listChannels(dwell).map(({ i, q }) => ({ i: copy(i), q: copy(q) }));
}
