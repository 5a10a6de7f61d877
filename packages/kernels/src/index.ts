export { type Bzip2Fault, inflateBzip2 } from './bzip2.ts';
export {
  type Covariances,
  covariances,
  holdPlanes,
  laggedCovariance,
  type Planes,
  type PulseShape,
  type Pulses,
} from './covariances.ts';
export {
  FOLD_METHODS,
  FUZZY_STRIDE_GATES,
  type FuzzyKernels,
  fuzzyKernels,
  holdCurve,
  trapezoidSides,
} from './fuzzy.ts';
export { GateSelection } from './regression.ts';
export { SAMPLE_TYPE_BYTES, type SampleSpacing, type SampleType, sampleDecoder } from './samples.ts';
export { type Scratch, withScratch } from './scratch.ts';
export { fourierTransform, type Spectra, spectrumSums } from './spectra.ts';
export { TAPER_NAMES, type TaperName, taperWeights } from './tapers.ts';
export { windowCoverage, windowMeanSquareStep, windowSpin, windowStatistic } from './texture.ts';
export { rayAt, type SweepWindow } from './texture-window.ts';
