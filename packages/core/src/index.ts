// What a plugin may import. Hosts of the engine use ./engine.ts.
export * from '@echosift/model';
export * from './contracts/aggregator.ts';
export * from './contracts/classifier.ts';
export * from './contracts/defuzzifier.ts';
export * from './contracts/kdp-filter.ts';
export * from './contracts/labels.ts';
export * from './contracts/listener.ts';
export * from './contracts/membership.ts';
export {
  defineMomentEstimator,
  type MomentEstimatorDeclaration,
} from './contracts/moment-estimator.ts';
export type { RayEstimator } from './contracts/moment-planes.ts';
export type { Declaration, Plugin, PluginKind, Reporter } from './contracts/plugin.ts';
export {
  type InputValues,
  type Neighbour,
  type OutputValues,
  type Port,
  type Ports,
  type PortType,
  port,
} from './contracts/ports.ts';
export * from './contracts/reader.ts';
export * from './contracts/rule-set.ts';
export * from './contracts/scan-step.ts';
export * from './contracts/step.ts';
export * from './contracts/writer.ts';
export { Faults, SettingsError } from './settings/faults.ts';
export { type Quantity, quantity } from './settings/quantity.ts';
export {
  type Fault,
  isMapping,
  mappingOf,
  mergeSettings,
  type Place,
  type Setting,
  settingAt,
  settingOf,
} from './settings/setting.ts';
export { nearMiss, suggest } from './settings/suggest.ts';
export { type RayWindow, rayWindow, reachGates } from './settings/window.ts';
