/** One receiver's samples, pulse by pulse: gate `g` of pulse `p` is at `p * gateCount + g`. */
export interface IqChannel {
  readonly i: Float32Array;
  readonly q: Float32Array;
}

/** Ways of pulsing other than one PRT with H and V sent together. */
export type PulseMode = 'staggered-prt' | 'dual-prf' | 'alternating-hv';

/** The pulses of one ray. Power, `i² + q²`, is in the unit of the calibration's noise. */
export interface Dwell {
  /** The rows of each channel. With alternating H and V, it counts pairs of pulses. */
  readonly pulseCount: number;
  readonly gateCount: number;
  /** The mean time from one row to the next. */
  readonly prtS: number;
  /** With staggered PRT: the time from row 0 to row 1, and that from row 1 to row 2. They repeat. */
  readonly staggeredPrtsS?: readonly [number, number];
  /** With alternating H and V: the time from a row of `h` to that row of `v`. It is negative when V comes first. */
  readonly vDelayS?: number;
  /** Each pulse was sent with a random phase that is not known, so the samples hold no Doppler information. */
  readonly hasRandomPhase?: boolean;
  readonly h: IqChannel;
  /** Received at the same time as `h`, unless there is a `vDelayS`. Absent on a single-polarisation radar. */
  readonly v?: IqChannel;
  /** `h` as it was received. Present once a clutter filter has been at work on the sweep. */
  readonly unfilteredH?: IqChannel;
}

export interface IqCalibration {
  /** Receiver noise, as 10 log10 of the mean of `i² + q²`. */
  readonly noiseHDb?: number;
  readonly noiseVDb?: number;
  /** Reflectivity at 1 km of an echo as strong as that noise. */
  readonly baseHDbz?: number;
  readonly baseVDbz?: number;
  /** Added to ZDR. */
  readonly zdrCorrectionDb?: number;
}

/** A sweep's time series. Only one dwell is in memory at a time, and it may be read again. */
export interface IqSeries {
  readonly calibration: IqCalibration;
  readonly dualPolarisation: boolean;
  /**
   * Calls `use` with a ray's samples. They are valid only until it returns, so copy any that you keep. `modes`
   * lists the pulse modes that `use` handles. A staggered or alternating dwell is refused unless its mode is
   * listed.
   */
  withDwell<Result>(ray: number, use: (dwell: Dwell) => Result, modes?: readonly PulseMode[]): Result;
}
