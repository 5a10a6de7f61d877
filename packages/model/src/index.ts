export { BANDS, type Band, bandOf, SPEED_OF_LIGHT_MPS } from './band.ts';
export {
  classCodes,
  countGates,
  type EchoClass,
  emptyValues,
  type Field,
  type FieldMeta,
  type Gates,
  hasAnyValue,
  inheritNoEcho,
  LAST_CLASS_CODE,
  lazyField,
  packingOf,
  relabelField,
  rescaleField,
  rescaleGates,
  sizedLazyField,
  toGates,
  transformField,
} from './field.ts';
export {
  asStandardField,
  type FoundField,
  findStandardNameByFallback,
  freeName,
  nameFields,
} from './field-naming.ts';
export { foldingPeriod } from './folding.ts';
export {
  beamHeightM,
  EFFECTIVE_EARTH_RADIUS_M,
  type Geometry,
  gateRangeM,
  halfWindowGates,
  nearestRay,
  type SweepMode,
  scanAnglesDeg,
} from './geometry.ts';
export { InputError } from './input-error.ts';
export type { InstrumentParameters, MovingPlatform, PolarizationMode, PrtMode } from './instrument.ts';
export type { Dwell, IqCalibration, IqChannel, IqSeries, PulseMode } from './iq.ts';
export { checkSweepSize, LIMITS } from './limits.ts';
export type { MetadataNumbers, MetadataValue, SourceMetadata } from './metadata.ts';
export { copyCodes, type Packing, spareCodes, unpackValues } from './packing.ts';
export { compassDeg, statedPeriodDeg, unfoldPhaseDeg, withPhasePeriod, wrapDeg } from './phase.ts';
export { checkPulseModes, nyquistVelocityMps, PULSE_MODES } from './pulse-modes.ts';
export { quantile } from './quantile.ts';
export { type RayLayout, rayLayout } from './ray-layout.ts';
export type { Source } from './source.ts';
export { STANDARD_FIELDS, type StandardField } from './standard-fields.ts';
export {
  firstField,
  type ScanInfo,
  type Site,
  type Sweep,
  type Volume,
  withRadarIdentifiers,
} from './sweep.ts';
export { knownUnit } from './units.ts';
