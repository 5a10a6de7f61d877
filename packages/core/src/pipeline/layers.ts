import type { ReaderPlugin } from '../contracts/reader.ts';
import type { StepPlugin } from '../contracts/step.ts';
import type { Registry } from '../registry.ts';
import type { Faults } from '../settings/faults.ts';
import { optionSchemas } from '../settings/options.ts';
import { mappingOf, mergeSettings, type Setting, settingAt, settingOf } from '../settings/setting.ts';
import { nearMiss, suggest } from '../settings/suggest.ts';
import { parseYaml } from '../settings/yaml.ts';
import { expandMask } from './mask-setting.ts';
import { AUTO_READER, STEP_KINDS } from './plan.ts';

/** `step.option=value` as on the command line, or `{ 'step.option': value }`. */
export type Overrides = readonly string[] | Readonly<Record<string, unknown>>;

const STEP_KEYS = ['use', 'in', 'with'];
const SECTIONS = ['outputs', 'writers'];

function nestUnder(path: readonly string[], value: Setting): Setting {
  return path.reduceRight((inner, key) => mappingOf([[key, inner]], inner), value);
}

function withPart(parent: Setting, key: string, part: Setting): Setting {
  return mappingOf([...parent.parts, [key, part]], parent);
}

/** One pipeline laid over another. A step that changes its plugin loses the options that the new one lacks. */
export function layerPipeline(under: Setting, over: Setting, registry: Registry): Setting {
  let steps = settingAt(under, 'steps');
  for (const [name, step] of steps.parts) {
    const use = settingAt(over, 'steps', name, 'use').value;
    if (typeof use !== 'string' || use === settingAt(step, 'use').value) continue;
    const plugin =
      registry.find<StepPlugin>(use, ...STEP_KINDS) ?? registry.find<ReaderPlugin>(use, 'reader');
    if (!plugin) continue;
    const keep = (section: string, known: object | undefined): [string, Setting] => {
      const written = settingAt(step, section);
      return [
        section,
        mappingOf(
          [...written.parts].filter(([key]) => !known || key in known),
          written,
        ),
      ];
    };
    const ports = 'inputs' in plugin ? plugin.inputs : undefined;
    steps = withPart(
      steps,
      name,
      mappingOf([...step.parts, keep('with', optionSchemas(plugin)), keep('in', ports)], step),
    );
  }
  return mergeSettings(
    expandMask(steps.parts.size > 0 ? withPart(under, 'steps', steps) : under),
    expandMask(over),
  );
}

/** `{ window: 1 km, use: ... }` for one step, as a layer of the pipeline. */
function buildStepLayer(name: string, settings: Setting): Setting {
  const entries = [...settings.parts];
  const options = mappingOf(
    entries.filter(([key]) => !STEP_KEYS.includes(key)),
    settings,
  );
  const spelledOut = mappingOf(
    entries.filter(([key]) => STEP_KEYS.includes(key)),
    settings,
  );
  return nestUnder(['steps', name], mergeSettings(nestUnder(['with'], options), spelledOut));
}

/**
 * Builds layers for settings given by step or plugin name. `onUnknown` is called for each name that matches no
 * step.
 */
export function buildStepLayers(
  pipeline: Setting,
  byStep: Setting,
  onUnknown: (name: string, settings: Setting) => void,
): Setting[] {
  const steps = [...settingAt(pipeline, 'steps').parts];
  return [...byStep.parts].flatMap(([key, settings]) => {
    const matches = steps.filter(([name, step]) => name === key || settingAt(step, 'use').value === key);
    if (matches.length === 0) onUnknown(key, settings);
    return matches.map(([name]) => buildStepLayer(name, settings));
  });
}

export function buildBandLayers(pipeline: Setting, band: string, faults: Faults): Setting[] {
  return buildStepLayers(pipeline, settingAt(pipeline, 'bands', band), (name, { at, keyAt }) =>
    faults.add(
      keyAt ?? at,
      `unknown step "${name}". ${suggest(name, settingAt(pipeline, 'steps').parts.keys())}`,
    ),
  );
}

/** A profile serves many pipelines, so settings for a step that this one lacks give a warning, not a fault. */
export function buildProfileLayers(
  pipeline: Setting,
  profile: Setting,
  registry: Registry,
  warn: (at: Setting, text: string) => void,
): Setting[] {
  const steps = settingAt(pipeline, 'steps').parts;
  const layers = buildStepLayers(pipeline, settingAt(profile, 'steps'), (name, settings) => {
    // A pipeline that only reads, as that of `inspect`, is not expected to use any.
    if (steps.size <= 1) return;
    const used = [...steps.values()].map((step) => String(settingAt(step, 'use').value));
    const plugins = registry.all(...STEP_KINDS).map((plugin) => plugin.name);
    const close =
      used.find((use) => use.startsWith(`${name}/`)) ??
      (plugins.includes(name) ? undefined : nearMiss(name, [...steps.keys(), ...used, ...plugins]));
    const help = close ? ` Did you mean "${close}"?` : '';
    warn(settings, `the pipeline has no step "${name}", so these settings are not used.${help}`);
  });
  const reader = profile.parts.get('reader');
  if (!reader) return layers;
  const reads = (use: unknown): boolean => use === AUTO_READER || !!registry.find(String(use), 'reader');
  const readers = [...steps].filter(([, step]) => reads(settingAt(step, 'use').value));
  return [...readers.map(([name]) => nestUnder(['steps', name], reader)), ...layers];
}

export function buildOverrideLayers(pipeline: Setting, overrides: Overrides, faults: Faults): Setting[] {
  const assignments = Array.isArray(overrides)
    ? overrides.flatMap((text) => readAssignment(text, faults))
    : Object.entries(overrides).map(
        ([path, value]): Assignment => [path, settingOf(value, { file: `set ${path}` })],
      );
  const stepNames = [...settingAt(pipeline, 'steps').parts.keys()];
  return assignments.flatMap(([path, value]) => {
    const [first, ...rest] = path.split('.');
    // A step may be called "mask" too, and then its options come first.
    if (first === 'mask' && (rest.length === 0 || !stepNames.includes(first)))
      return nestUnder([first, ...rest], value);
    if (rest.length === 0) faults.add(value.at, 'wanted step.option=value, such as kdp.window=1km');
    else if (SECTIONS.includes(first)) return nestUnder([first, ...rest], value);
    else if (stepNames.includes(first)) return buildStepLayer(first, nestUnder(rest, value));
    else faults.add(value.at, `unknown step "${first}". ${suggest(first, [...stepNames, ...SECTIONS])}`);
    return [];
  });
}

type Assignment = [path: string, value: Setting];

function readAssignment(text: string, faults: Faults): Assignment[] {
  const at = { file: `--set ${text}` };
  const [, path = '', written = ''] = /^([^=]*)=(.*)$/s.exec(text) ?? [];
  const value = parseYaml(written, at, faults);
  return value ? [[path.trim(), settingOf(value.value, at)]] : [];
}
