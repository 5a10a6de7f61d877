export { type Bzip2Fault, inflateBzip2 } from './bzip2.ts';
export {
  type Covariances,
  covariances,
  holdPlanes,
  laggedCovariance,
  type Planes,
  type PulseShape,
  type Pulses,
  staggeredCovariances,
} from './covariances.ts';
export type { Lanes } from './formulas/lanes.ts';
export * as lanes from './formulas/lanes.ts';
export { exp2, log2 } from './formulas/powers.ts';
export { type LoadedProgram, Program } from './formulas/program.ts';
export { packCodes, replaceFlagged } from './fuzzy.ts';
export { GateSelection } from './regression.ts';
export { SAMPLE_TYPE_BYTES, type SampleSpacing, type SampleType, sampleDecoder } from './samples.ts';
export { type Scratch, withScratch } from './scratch.ts';
export { fourierTransform, type Spectra, spectrumSums } from './spectra.ts';
export { type FlagBit, shuffleBytes, storeCodes, storeValues } from './storage.ts';
export { TAPER_NAMES, type TaperName, taperWeights } from './tapers.ts';
export { windowCoverage, windowMeanSquareStep, windowSpin, windowStatistic } from './texture.ts';
export { type Plane, rayAt, type SweepWindow } from './texture-window.ts';
export { type BinSplit, type BinTree, packTrees, sumTrees, TREE_BLOCK_GATES } from './trees.ts';
