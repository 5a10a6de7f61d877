import type { Faults } from '../settings/faults.ts';
import { mappingOf, type Setting, settingAt, settingOf } from '../settings/setting.ts';
import { YAML_LIMITS } from '../settings/yaml.ts';
import { PIPELINE_SCHEMA } from './schemas.ts';
import type { SettingsFiles } from './settings-files.ts';

/** A shipped name, a path, or the file's content as data. */
export type SettingsSource = string | object;

export function openSettings(
  source: SettingsSource,
  label: string,
  folder: string,
  files: SettingsFiles,
): Setting | undefined {
  const setting = settingOf(source, { file: label });
  return typeof source === 'string' ? files.readSettings(setting, folder) : setting;
}

/** A pipeline and all that it extends, the base first. Undefined when one of them cannot be read. */
export function readChain(
  top: Setting | undefined,
  files: SettingsFiles,
  faults: Faults,
): Setting[] | undefined {
  const chain: Setting[] = [];
  for (let document = top; document; ) {
    if (document.parts.size === 0)
      return faults.add(document.at, 'is not a pipeline: wanted "version", "steps" and "outputs"');
    // The mask is checked once the layers are merged, where a fault can name its key.
    faults.parse(
      PIPELINE_SCHEMA,
      mappingOf(
        [...document.parts].filter(([key]) => key !== 'mask'),
        document,
      ),
    );
    chain.unshift(document);
    const parent = settingAt(document, 'extends');
    if (typeof parent.value !== 'string') return chain;
    if (chain.length > YAML_LIMITS.extendsDepth) {
      return faults.add(
        parent.at,
        `"extends" goes deeper than the limit of ${YAML_LIMITS.extendsDepth} files`,
      );
    }
    document = files.readSettings(parent, '');
    const file = document?.at.file;
    if (chain.some(({ at }) => at.file === file))
      return faults.add(parent.at, `"extends" goes round in a circle, back to ${file}`);
  }
  return undefined;
}
