/** One receiver's samples, pulse by pulse: gate `g` of pulse `p` is at `p * gateCount + g`. */
export interface IqChannel {
  readonly i: Float32Array;
  readonly q: Float32Array;
}

/** The pulses of one ray. Power, `i² + q²`, is in the unit of the calibration's noise. */
export interface Dwell {
  readonly pulseCount: number;
  readonly gateCount: number;
  readonly prtS: number;
  readonly h: IqChannel;
  /** Received at the same time as `h`. Absent on a single-polarisation radar. */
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
  /** Lends a ray's samples to `use`. They are valid until it returns: copy what must last. */
  withDwell<Result>(ray: number, use: (dwell: Dwell) => Result): Result;
}
