import { Container } from 'inversify';
import { FILE_ACCESS, FILE_CACHE } from '../services.ts';
import { Faults } from '../settings/faults.ts';
import type { Host } from './host.ts';
import { SettingsFiles } from './settings-files.ts';

/** A child container for one loading of a pipeline. Its caches end with it, so the next loading sees every edit. */
export function openLoadScope(host: Host): Container {
  const scope = new Container({ parent: host.container, defaultScope: 'Singleton' });
  scope.bind(FILE_CACHE).toDynamicValue(() => new Map());
  scope.bind(Faults).toDynamicValue(() => new Faults());
  scope
    .bind(SettingsFiles)
    .toDynamicValue(({ get }) => new SettingsFiles(host, get(Faults), get(FILE_ACCESS), get(FILE_CACHE)));
  return scope;
}
