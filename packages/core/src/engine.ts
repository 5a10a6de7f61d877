// What a host of the engine may import: the command line, the library and the test kit.
export { type OpenSource, openSource } from '@echosift/bytes';
export { PLUGIN_KINDS } from './contracts/plugin.ts';
export { withListener } from './hooks.ts';
export { buildProvenance, toPipelineData, toYaml } from './pipeline/describe-plan.ts';
export type { SettingsSource } from './pipeline/documents.ts';
export { createHost, type Host } from './pipeline/host.ts';
export type { Overrides } from './pipeline/layers.ts';
export {
  AUTO_READER,
  type Choice,
  listUpstreamSteps,
  type Mask,
  type Plan,
  type ResolvedPipeline,
  STEP_KINDS,
  type StepNode,
} from './pipeline/plan.ts';
export { collectFieldWarnings } from './pipeline/references.ts';
export { type PipelineRequest, resolvePipeline } from './pipeline/resolve.ts';
export { PIPELINE_SCHEMA, PROFILE_SCHEMA } from './pipeline/schemas.ts';
export {
  computeDigest,
  describeAbsence,
  listSettingsNames,
  SettingsFiles,
  shortenPath,
} from './pipeline/settings-files.ts';
export { isPlugin, Registry } from './registry.ts';
export { profileBand } from './run/apply-profile.ts';
export { type FileIdentity, groupFiles, identifyFile } from './run/group-files.ts';
export { type HeldScan, holdScan } from './run/held-scan.ts';
export { MissingInputsError } from './run/missing-inputs.ts';
export type { ScanInput } from './run/open-scan.ts';
export { asOutputError, OutputError } from './run/output-error.ts';
export { PluginError } from './run/plugin-error.ts';
export { acceptOutputs, type Values } from './run/port-values.ts';
export { type ProcessOptions, processScan, type ScanRun } from './run/process-scan.ts';
export { serveRayRequests } from './run/ray-worker.ts';
export type { RayMessages, RayRequest, RayWorker } from './run/ray-worker-pool.ts';
export { scanLabel } from './run/scan-handle.ts';
export { computeScanId, radarKey } from './run/scan-id.ts';
export type { SweepSelection } from './run/select-sweeps.ts';
export {
  clearLeftovers,
  createSameFileTest,
  getStagingFolder,
  makeFolder,
  NAME_TAKEN,
  removeIfEmpty,
  StagedFiles,
} from './run/staged-files.ts';
export { StepCache } from './run/step-cache.ts';
export { type WriteOptions, writeScan } from './run/write-scan.ts';
export type { FileAccess, ImportedPlugins, PluginCache, PluginLoader } from './services.ts';
export { LOCAL_FILES } from './services.ts';
export { decodeText } from './settings/decode-text.ts';
export { describeFault, Faults } from './settings/faults.ts';
export { getOptionDefault, optionSchemas, parseOptions } from './settings/options.ts';
export { nearMiss } from './settings/suggest.ts';
export { parseYaml, YAML_LIMITS } from './settings/yaml.ts';
