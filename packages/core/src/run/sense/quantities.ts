export type QuantityKind = 'reflectivity' | 'correlation' | 'phase' | 'velocity' | 'width' | 'other';

/** The physical limits of a standard field. They are wide, so that no correct file exceeds them. */
export interface QuantityLimits {
  readonly kind: QuantityKind;
  readonly min: number;
  readonly max: number;
  /** The share of the values that noise alone may put outside the limits. */
  readonly noiseShare: number;
}

const QUANTITIES: readonly (readonly [names: string, limits: QuantityLimits])[] = [
  ['DBZH DBTH DBZV DBTV', { kind: 'reflectivity', min: -120, max: 130, noiseShare: 0 }],
  // Correcting for noise lifts a weak echo's correlation above 1.
  ['RHOHV URHOHV', { kind: 'correlation', min: -0.1, max: 2, noiseShare: 0.02 }],
  // An unfolded phase may pass 360 degrees.
  ['PHIDP UPHIDP', { kind: 'phase', min: -720, max: 1440, noiseShare: 0 }],
  ['VRADH UVRADH VRADV VRADDH', { kind: 'velocity', min: -250, max: 250, noiseShare: 0 }],
  // Some estimators give a narrow spectrum a small negative width.
  ['WRADH UWRADH WRADV', { kind: 'width', min: -10, max: 64, noiseShare: 0 }],
  ['ZDR UZDR', { kind: 'other', min: -50, max: 50, noiseShare: 0.02 }],
  ['KDP', { kind: 'other', min: -200, max: 200, noiseShare: 0.02 }],
  ['SQIH', { kind: 'other', min: -0.1, max: 2, noiseShare: 0.02 }],
  ['SNRH SNRV', { kind: 'other', min: -200, max: 200, noiseShare: 0 }],
];

export const QUANTITY_LIMITS: ReadonlyMap<string, QuantityLimits> = new Map(
  QUANTITIES.flatMap(([names, limits]) => names.split(' ').map((name) => [name, limits] as const)),
);
