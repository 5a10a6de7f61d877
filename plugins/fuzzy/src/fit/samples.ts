/** Labelled gates of one sweep, or of one part of it. */
export interface Sample {
  /** 1 for a gate that is to be removed, and 0 for weather. */
  readonly isClutter: Uint8Array;
  /** How much the sample as a whole counts. */
  readonly weight: number;
  /** A value for each gate, NaN where it is missing. An input that the sweep lacks is left out. */
  readonly inputs: Readonly<Record<string, Float32Array>>;
}
