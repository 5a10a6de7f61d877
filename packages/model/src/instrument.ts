/** `dual` changes the PRT from ray to ray, and `staggered` from pulse to pulse. */
export type PrtMode = 'fixed' | 'dual' | 'staggered';

/** CfRadial's words. `hv_sim` sends H and V at once, and `hv_alt` in turn. */
export type PolarizationMode = 'horizontal' | 'vertical' | 'hv_sim' | 'hv_alt' | 'circular';

/** How the radar was set during a sweep. Leave out what the file does not say. */
export interface InstrumentParameters {
  /** Present only when the rays differ. NaN for a ray that has none. */
  readonly nyquistByRayMps?: Float32Array;
  /** Present only when the rays differ. NaN for a ray that has none. */
  readonly prtByRayS?: Float32Array;
  readonly prtMode?: PrtMode;
  /** The short PRT over the long one, such as 0.75 for PRFs of 800 and 600 Hz. The sweep's `prtS` is the short one. */
  readonly prtRatio?: number;
  readonly pulseWidthS?: number;
  readonly polarizationMode?: PolarizationMode;
  /** Negative when the antenna turns anticlockwise or downwards. */
  readonly scanRateDegPerS?: number;
  readonly pulsesPerRay?: number;
  /** In the vertical plane. The scan's `beamWidthDeg` is the horizontal one. */
  readonly beamWidthVDeg?: number;
  readonly receiverBandwidthHz?: number;
  readonly peakPowerW?: number;
  readonly antennaGainHDb?: number;
  readonly antennaGainVDb?: number;
  /** C in dBZ = received power in dBm + C + 20 log10(range in km). */
  readonly radarConstantHDb?: number;
  readonly radarConstantVDb?: number;
}

/** The position and attitude of a ship, aircraft or vehicle, with a value for each ray. Angles are CfRadial's. */
export interface MovingPlatform {
  /** CfRadial's `platform_type`, such as `ship` or `aircraft_tail`. */
  readonly type?: string;
  /** CfRadial's `primary_axis`, such as `axis_y_prime`. */
  readonly primaryAxis?: string;
  readonly latitudeDeg: Float64Array;
  readonly longitudeDeg: Float64Array;
  readonly altitudeM: Float64Array;
  readonly headingDeg?: Float64Array;
  readonly rollDeg?: Float64Array;
  readonly pitchDeg?: Float64Array;
  readonly driftDeg?: Float64Array;
  readonly rotationDeg?: Float64Array;
  readonly tiltDeg?: Float64Array;
  readonly eastwardVelocityMps?: Float64Array;
  readonly northwardVelocityMps?: Float64Array;
  readonly verticalVelocityMps?: Float64Array;
}
