import type { Plugin } from '../contracts/plugin.ts';
import type { ConfiguredStep, StepPlugin } from '../contracts/step.ts';
import type { Registry } from '../registry.ts';
import type { Faults } from '../settings/faults.ts';
import { parseOptions } from '../settings/options.ts';
import { type Setting, settingAt } from '../settings/setting.ts';
import type { SettingsFiles } from './settings-files.ts';

/** The services that are needed to check a pipeline. */
export interface Checking {
  readonly registry: Registry;
  readonly files: SettingsFiles;
  readonly faults: Faults;
}

/** Applies a step's options. Undefined after adding the faults. */
export function configureStep(
  plugin: StepPlugin,
  written: Setting,
  { registry, files, faults }: Checking,
): ConfiguredStep | undefined {
  const settings = settingAt(written, 'with');
  const options = parseOptions(plugin, settings, faults);
  if (!options) return undefined;
  const faultsBefore = faults.count;
  let failure = 'it gave no step';
  try {
    const step = plugin.configure(options, {
      settings,
      faults,
      wired: [...settingAt(written, 'in').parts]
        .filter(([, { value }]) => value !== null)
        .map(([name]) => name),
      plugins: <Found extends Plugin>(kind: Found['kind']) => registry.all<Found>(kind),
      readFile: (path) => files.readFile(path),
      readSettings: (nameOrPath, folder) => files.readSettings(nameOrPath, folder),
    });
    if (step || faults.count > faultsBefore) return step;
  } catch (error) {
    failure = error instanceof Error ? error.message : String(error);
  }
  return faults.add(settingAt(written, 'use').at, `plugin "${plugin.name}" could not be set up: ${failure}`);
}
