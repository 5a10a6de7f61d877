import { type Setting, settingAt, settingOf } from '@echosift/core';
import { Faults, PIPELINE_SCHEMA, PROFILE_SCHEMA, SettingsFiles } from '@echosift/core/engine';
import { HOST } from './host.ts';

export type SettingsKind = 'pipeline' | 'rule set' | 'radar profile';

/** Where the shipped ones lie, below the pipelines' folder. */
export const SHIPPED_FOLDERS: Readonly<Record<SettingsKind, string>> = {
  pipeline: '',
  'rule set': 'rules',
  'radar profile': 'radars',
};

/** What a shipped name or a YAML file is, by its keys. What cannot be read counts as a pipeline, to be refused as one. */
export function settingsKind(nameOrPath: string): { kind: SettingsKind; document: Setting } {
  const named = settingOf(nameOrPath, { file: nameOrPath });
  const files = new SettingsFiles(HOST, new Faults());
  const document = Object.values(SHIPPED_FOLDERS).reduce<Setting | undefined>(
    (found, folder) => found ?? files.readSettings(named, folder),
    undefined,
  );
  return document ? { kind: kindOf(document), document } : { kind: 'pipeline', document: named };
}

function kindOf(document: Setting): SettingsKind {
  const keys = [...document.parts.keys()];
  const hasOwnKeyOf = (own: object, other: object): boolean =>
    keys.some((key) => key in own && !(key in other));
  if (keys.includes('classes') || keys.includes('inputs')) return 'rule set';
  if (hasOwnKeyOf(PIPELINE_SCHEMA.shape, PROFILE_SCHEMA.shape)) return 'pipeline';
  if (hasOwnKeyOf(PROFILE_SCHEMA.shape, PIPELINE_SCHEMA.shape)) return 'radar profile';
  const steps = [...settingAt(document, 'steps').parts.values()];
  return steps.length > 0 && !steps.some(({ parts }) => parts.has('use')) ? 'radar profile' : 'pipeline';
}
