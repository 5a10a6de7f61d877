import { type Setting, settingAt, settingOf } from '@echosift/core';
import { Faults, type Host, PIPELINE_SCHEMA, PROFILE_SCHEMA, SettingsFiles } from '@echosift/core/engine';

/** The YAML files that users write. The shipped ones lie in `folder`, below the pipelines' own. `flags` go before a file's name. */
export const FILE_KINDS = {
  pipeline: { noun: 'pipeline', folder: '', flags: '-p ' },
  rules: { noun: 'rule set', folder: 'rules', flags: '--set classify.rules=' },
  radar: { noun: 'radar profile', folder: 'radars', flags: '--radar ' },
} as const;

export type FileKind = keyof typeof FILE_KINDS;

/** What a shipped name or a YAML file is, by its keys. What cannot be read counts as a pipeline, to be refused as one. */
export function fileKind(host: Host, nameOrPath: string): { kind: FileKind; document: Setting } {
  const named = settingOf(nameOrPath, { file: nameOrPath });
  const files = new SettingsFiles(host, new Faults());
  const document = Object.values(FILE_KINDS).reduce<Setting | undefined>(
    (found, { folder }) => found ?? files.readSettings(named, folder),
    undefined,
  );
  return document ? { kind: kindOf(document), document } : { kind: 'pipeline', document: named };
}

function kindOf(document: Setting): FileKind {
  const keys = [...document.parts.keys()];
  const hasOwnKeyOf = (own: object, other: object): boolean =>
    keys.some((key) => key in own && !(key in other));
  if (keys.includes('classes') || keys.includes('inputs')) return 'rules';
  if (hasOwnKeyOf(PIPELINE_SCHEMA.shape, PROFILE_SCHEMA.shape)) return 'pipeline';
  if (hasOwnKeyOf(PROFILE_SCHEMA.shape, PIPELINE_SCHEMA.shape)) return 'radar';
  const steps = [...settingAt(document, 'steps').parts.values()];
  return steps.length > 0 && !steps.some(({ parts }) => parts.has('use')) ? 'radar' : 'pipeline';
}
