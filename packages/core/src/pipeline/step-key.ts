import type { Plugin } from '../contracts/plugin.ts';
import { isMapping } from '../settings/setting.ts';
import type { Choice } from './plan.ts';
import { computeDigest } from './settings-files.ts';

const pluginNumbers = new WeakMap<Plugin, number>();
let pluginsSeen = 0;

/** Equal text for equal data, whatever the order of its keys. */
export function toCanonicalJson(data: unknown): string {
  return JSON.stringify(data, (_key, value: unknown) => {
    if (typeof value === 'number' && !Number.isFinite(value)) return String(value);
    return isMapping(value)
      ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
      : value;
  });
}

/**
 * Computes a key that is equal for steps with equal results. It uses the plugin object and not its name,
 * because two compared pipelines may load different plugins of one name.
 */
export function computeStepKey(
  plugin: Plugin,
  settings: { record: unknown } & Record<string, unknown>,
  inputs: ReadonlyMap<string, Choice>,
): string {
  if (!pluginNumbers.has(plugin)) pluginNumbers.set(plugin, pluginsSeen++);
  const sources = [...inputs].map(([name, choice]) => [
    name,
    choice.map(({ node, output, field }) => [node.key, output, field]),
  ]);
  // A record keeps its order, which may decide a tie between classes.
  const ordered = { ...settings, record: JSON.stringify(settings.record) };
  return computeDigest(toCanonicalJson([pluginNumbers.get(plugin), ordered, Object.fromEntries(sources)]));
}
