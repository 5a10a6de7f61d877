import type { Dwell, IqCalibration, ScanInfo, SweepMode } from '@echosift/core';
import type { Scratch } from '@echosift/kernels';

/** Where the pulses of one ray lie and how each is scaled, as their `Pulse` said. */
export interface PulsePlaces {
  readonly positions: readonly number[];
  readonly scales: readonly number[];
  readonly biases: readonly number[];
}

export interface SampleStore {
  /** Fills the planes of `dwell`, which lie in the kernels' memory. */
  load(places: PulsePlaces, dwell: Dwell, scratch: Scratch): void;
}

/** What seldom changes, so that pulses can share it. Leave out what the file does not say. */
export interface PulseSetup {
  readonly gateCount: number;
  readonly firstGateM: number;
  readonly gateSpacingM: number;
  readonly dualPolarisation: boolean;
  readonly calibration: IqCalibration;
  /** A ray's pulses all have the same store. */
  readonly store: SampleStore;
  /** The radar's own number of pulses in a ray. */
  readonly dwellPulses?: number;
  /** The resolution of the pulses' times, where it is not far below the PRT. */
  readonly clockStepMs?: number;
}

/** One pulse without its samples. */
export interface Pulse {
  readonly setup: PulseSetup;
  /** Where its store finds it: a byte, or a row. */
  readonly position: number;
  readonly scale: number;
  readonly bias: number;
  readonly timeMs: number;
  readonly prtS: number;
  readonly azimuthDeg: number;
  readonly elevationDeg: number;
  /** Rises by one with each pulse sent. */
  readonly counter?: number;
  /** The file says that pulses were lost before this one. */
  readonly followsLoss?: boolean;
  readonly sweepNumber?: number;
  readonly mode?: SweepMode;
  readonly fixedAngleDeg?: number;
  /** The antenna is on its way to the next sweep. */
  readonly inTransition?: boolean;
  /** The format's code for the polarisation sent. Only its changes matter. */
  readonly polarisationCode?: number;
  /** The same for the phase sent. */
  readonly phaseCode?: number;
}

/** What a reader of I/Q has to give. */
export interface Recording {
  /** In the file's order, each made when asked for. */
  readonly pulses: Iterable<Pulse>;
  /** Asked once the first pulses have been read. */
  describe(): Omit<ScanInfo, 'startTimeMs'>;
}
