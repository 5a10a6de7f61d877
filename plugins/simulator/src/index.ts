export type { Scatterers, Scene } from './echoes.ts';
export { SCENES, type Simulation, type SimulationOptions, simulateScan } from './simulate-scan.ts';
export { type TrueSweep, writeTruthCsv } from './truth.ts';
