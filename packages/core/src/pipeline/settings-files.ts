import { createHash } from 'node:crypto';
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { LIMITS } from '@echosift/model';
import { type FileAccess, type FileCache, LOCAL_FILES } from '../services.ts';
import type { Faults } from '../settings/faults.ts';
import type { Setting } from '../settings/setting.ts';
import { nearMiss, suggest } from '../settings/suggest.ts';
import { parseYaml, YAML_LIMITS } from '../settings/yaml.ts';
import type { Host } from './host.ts';

const YAML_ENDING = /\.ya?ml$/i;

export function computeDigest(content: string | Uint8Array): string {
  return createHash('sha256').update(content).digest('hex');
}

/** The names of the YAML files in a folder, such as `paper`. */
export function listSettingsNames(folder: string, files: FileAccess = LOCAL_FILES): string[] {
  return files
    .list(folder)
    .filter((file) => YAML_ENDING.test(file))
    .map(settingsName)
    .sort();
}

export function settingsName(path: string): string {
  return basename(path).replace(YAML_ENDING, '');
}

/** Reads the files that pipelines, rule sets and profiles name. */
export class SettingsFiles {
  /** One for each file read so far: a result depends on all of them. */
  readonly digests: string[] = [];
  /** The digests of the files that are not YAML. No step's record holds their content. */
  readonly dataDigests: string[] = [];
  private readonly host: Host;
  private readonly faults: Faults;
  private readonly files: FileAccess;
  private readonly cache: FileCache;

  constructor(host: Host, faults: Faults, files: FileAccess = LOCAL_FILES, cache: FileCache = new Map()) {
    this.files = files;
    this.cache = cache;
    this.host = host;
    this.faults = faults;
  }

  readFile(path: Setting): Uint8Array | undefined {
    const bytes = this.read(resolvePath(path), path, LIMITS.inflatedBytes);
    if (bytes) this.dataDigests.push(...this.digests.slice(-1));
    return bytes;
  }

  /** A bare name is one of the shipped files in `folder`; anything else is a path. */
  readSettings(nameOrPath: Setting, folder: string): Setting | undefined {
    const written = String(nameOrPath.value);
    const shippedFolder = join(this.host.libraryFolder, folder);
    const shipped = listSettingsNames(shippedFolder, this.files);
    const name = shipped.find((each) => each.toLowerCase() === written.toLowerCase());
    const path = name === undefined ? resolvePath(nameOrPath) : join(shippedFolder, `${name}.yaml`);
    if (name === undefined && !/[./\\]/.test(written) && !this.files.stat(path)?.isFile) {
      const help = this.files.stat(`${path}.yaml`)
        ? `For your own file, write "${written}.yaml".`
        : suggest(written, shipped);
      return this.faults.add(nameOrPath.at, `nothing shipped is called "${written}". ${help}`);
    }
    const bytes = this.read(path, nameOrPath, YAML_LIMITS.bytes);
    return bytes && parseYaml(bytes, { file: shortenPath(path), folder: dirname(path) }, this.faults);
  }

  private read(path: string, named: Setting, limitBytes: number): Uint8Array | undefined {
    const refuse = (reason: string): undefined =>
      this.faults.add(named.at, `cannot read "${named.value}": ${reason}`);
    try {
      this.host.checkReadable?.(path);
      const stats = this.files.stat(path);
      if (!stats) return refuse(describeAbsence(path, this.files));
      if (!stats.isFile) return refuse('it is not a file');
      if (stats.sizeBytes > limitBytes) return refuse(`it is larger than the limit of ${limitBytes} bytes`);
      const bytes = this.cache.get(path) ?? this.files.read(path);
      this.cache.set(path, bytes);
      this.digests.push(computeDigest(bytes));
      return bytes;
    } catch (error) {
      return refuse((error as Error).message);
    }
  }
}

/** Says that a path does not exist, and which file beside it may have been meant. */
export function describeAbsence(path: string, files: FileAccess = LOCAL_FILES): string {
  const folder = dirname(path);
  if (!files.stat(folder)?.isFolder) return `there is no folder "${shortenPath(folder)}"`;
  const close = nearMiss(basename(path), files.list(folder));
  return `there is no such file${close === undefined ? '' : `. Did you mean "${close}"?`}`;
}

function resolvePath({ value, at }: Setting): string {
  return resolve(at.folder ?? '.', String(value));
}

/** The path as the user would type it in the working folder. */
export function shortenPath(path: string): string {
  const near = relative('.', path);
  return near.split(sep)[0] === '..' || isAbsolute(near) ? resolve(path) : near || '.';
}
