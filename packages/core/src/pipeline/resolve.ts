import type { Band } from '@echosift/model';
import type { ListenerPlugin } from '../contracts/listener.ts';
import type { Plugin } from '../contracts/plugin.ts';
import { createHooks } from '../hooks.ts';
import { Registry } from '../registry.ts';
import type { ImportedPlugins } from '../services.ts';
import { describeFault, Faults } from '../settings/faults.ts';
import { type Setting, settingAt, settingOf } from '../settings/setting.ts';
import { collectStepRecords, toPipelineData } from './describe-plan.ts';
import { openSettings, readChain, type SettingsSource } from './documents.ts';
import { chooseReaders, chooseWriters } from './endpoints.ts';
import { buildPlan } from './graph.ts';
import type { Host } from './host.ts';
import {
  buildBandLayers,
  buildOverrideLayers,
  buildProfileLayers,
  layerPipeline,
  type Overrides,
} from './layers.ts';
import { openLoadScope } from './load-scope.ts';
import type { Plan, ResolvedPipeline } from './plan.ts';
import { PROFILE_SCHEMA } from './schemas.ts';
import { computeDigest, SettingsFiles, settingsName } from './settings-files.ts';
import { toCanonicalJson } from './step-key.ts';

export interface PipelineRequest {
  readonly pipeline: SettingsSource;
  readonly radar?: SettingsSource;
  readonly set?: Overrides;
  /** Plugins, or the npm packages and files that export them. */
  readonly plugins?: readonly (Plugin | string)[];
  /** The formats to write, such as `cfradial`. */
  readonly formats?: readonly string[];
}

const ANY_BAND = '';

/**
 * Reads a pipeline, lays band, radar profile and overrides over it, and checks the whole graph.
 * Throws one `SettingsError` with every fault.
 */
export async function resolvePipeline(host: Host, request: PipelineRequest): Promise<ResolvedPipeline> {
  const scope = openLoadScope(host);
  const [faults, files] = [scope.get(Faults), scope.get(SettingsFiles)];
  const profileSetting =
    request.radar === undefined ? undefined : openSettings(request.radar, 'radar', 'radars', files);
  const profile = profileSetting && faults.parse(PROFILE_SCHEMA, profileSetting);
  if (profileSetting && profile?.wavelength && profile.frequency) {
    faults.add(settingAt(profileSetting, 'frequency').at, 'give the wavelength or the frequency, not both');
  }
  const chain =
    readChain(openSettings(request.pipeline, 'pipeline', '', files), files, faults) ?? faults.fail();
  const imported = await importAll(host, chain, request, faults);
  const registry = new Registry(
    imported.flatMap(({ plugins }) => plugins),
    host.registry,
  );
  const checking = { registry, files, faults };

  const warnings = new Set<string>();
  const layered = (base: Setting, layers: readonly Setting[]): Setting =>
    layers.reduce((under, over) => layerPipeline(under, over, registry), base);
  const written = layered(chain[0], chain.slice(1));
  const forBand = (band: string): Setting => {
    const banded = layered(written, buildBandLayers(written, band, faults));
    const warn = ({ at, keyAt }: Setting, message: string): unknown =>
      warnings.add(describeFault({ at: keyAt ?? at, message }));
    const profiled = layered(
      banded,
      profileSetting ? buildProfileLayers(banded, profileSetting, registry, warn) : [],
    );
    return layered(profiled, buildOverrideLayers(profiled, request.set ?? [], faults));
  };

  const settings = forBand(ANY_BAND);
  const plan = buildPlan(settings, checking) ?? faults.fail();
  const bands = [...settingAt(written, 'bands').parts.keys()];
  const bandPlans = new Map(
    bands.map((band): [string, Plan] => [band.toLowerCase(), buildPlan(forBand(band), checking) ?? plan]),
  );
  const reading = chooseReaders(settingAt(settings, 'steps', plan.reader.name), checking);
  const writers = chooseWriters(
    settingOf(request.formats ?? [], { file: '--format' }),
    settingAt(settings, 'writers'),
    checking,
  );
  faults.throwIfAny();

  const name = typeof request.pipeline === 'string' ? settingsName(request.pipeline) : 'pipeline';
  const plans = [plan, ...bandPlans.values()].map((each) => [toPipelineData(each), collectStepRecords(each)]);
  const code = imported.map(({ digest }) => digest);
  const writing = [[...writers.keys()], settingAt(settings, 'writers').value];
  const pipeline: ResolvedPipeline = {
    name,
    description: (settingAt(settings, 'description').value as string | null) ?? undefined,
    software: host.software,
    registry,
    hooks: createHooks(registry.all<ListenerPlugin>('listener')),
    profile,
    profileData: profileSetting?.value,
    reading,
    writers,
    fingerprint: computeDigest(
      toCanonicalJson([host.software, plans, bands, files.dataDigests, profile, code, writing]),
    ),
    warnings: [...warnings],
    plan: (band?: Band) => bandPlans.get(band?.toLowerCase() ?? ANY_BAND) ?? plan,
  };
  pipeline.hooks.pipelineResolved.call({ name });
  return pipeline;
}

async function importAll(
  host: Host,
  chain: readonly Setting[],
  request: PipelineRequest,
  faults: Faults,
): Promise<ImportedPlugins[]> {
  const listed = chain.flatMap((document) => [...settingAt(document, 'plugins').parts.values()]);
  const imported: ImportedPlugins[] = [];
  for (const entry of [
    ...listed.filter(({ value }) => typeof value === 'string'),
    ...(request.plugins ?? []),
  ]) {
    if (typeof entry !== 'string' && 'kind' in entry) {
      imported.push({ plugins: [entry], digest: '' });
      continue;
    }
    const { value, at } = typeof entry === 'string' ? settingOf(entry, { file: '--plugin' }) : entry;
    try {
      imported.push(await host.importPlugins(String(value), at.folder ?? '.'));
    } catch (error) {
      faults.add(at, `cannot load the plugin "${value}": ${error instanceof Error ? error.message : error}`);
    }
  }
  return imported;
}
