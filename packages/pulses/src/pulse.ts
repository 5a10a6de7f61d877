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
  /** Whether two channels are stored. */
  readonly dualPolarisation: boolean;
  readonly calibration: IqCalibration;
  readonly store: SampleStore;
  /** The radar's own number of pulses in a ray. */
  readonly dwellPulses?: number;
  /** The resolution of the pulses' times, where it is not far below the PRT. */
  readonly clockStepMs?: number;
  /** The header declares staggered PRT. The pulses must show it too. */
  readonly isStaggered?: boolean;
  /** Neither the format nor fine time stamps say whether a pulse's PRT is the time before it or after it. */
  readonly isPrtOrderUnknown?: boolean;
  /**
   * The header declares alternating H and V, with these receivers. The first channel is always the co-polar one with
   * `co-cross`, and always H with `fixed`. The echo tells which when the arrangement is `unknown`.
   */
  readonly receivers?: 'co-cross' | 'fixed' | 'unknown';
  /** The `polarisationCode` of an H pulse. */
  readonly hCode?: number;
  /** The header declares a magnetron. */
  readonly phaseMode?: 'random';
  /** The header says that the phase of the burst has been subtracted already. */
  readonly isCohered?: boolean;
  /** The samples of the transmitted burst, which are stored like gates. */
  readonly burst?: { readonly store: SampleStore; readonly gateCount: number };
}

/** One pulse without its samples. */
export interface Pulse {
  readonly setup: PulseSetup;
  /** Where its store finds it: a byte, or a row. */
  readonly position: number;
  readonly scale: number;
  readonly bias: number;
  readonly timeMs: number;
  /** Once a pulse is marked as staggered, this is the mean of the two PRTs. */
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
  /** The format's code for the polarisation sent. */
  readonly polarisationCode?: number;
  /** The format's code for the phase sent. If it keeps changing, the file is refused as phase-coded. */
  readonly phaseCode?: number;
  /** The measured phase of the transmitted burst. */
  readonly burstPhaseDeg?: number;
  /** Set by `markPatterns` with staggered PRT: the time to the next pulse, and from there to the one after. */
  readonly staggeredPrtsS?: readonly [number, number];
  /** Set by `markPatterns` with alternating H and V. */
  readonly sent?: 'h' | 'v';
}

/** What a reader of I/Q has to give. */
export interface Recording {
  /** In the file's order, each made when asked for. */
  readonly pulses: Iterable<Pulse>;
  /** Called once the first pulses have been read. */
  describe(): Omit<ScanInfo, 'startTimeMs'>;
}
