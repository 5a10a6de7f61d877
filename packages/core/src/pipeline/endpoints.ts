import type { ReaderPlugin } from '../contracts/reader.ts';
import type { WriterPlugin } from '../contracts/writer.ts';
import { Faults } from '../settings/faults.ts';
import { optionSchemas, parseOptions } from '../settings/options.ts';
import { mappingOf, type Setting, settingAt } from '../settings/setting.ts';
import { suggest } from '../settings/suggest.ts';
import type { Checking } from './configure-step.ts';
import { AUTO_READER, type ReaderChoice, type ResolvedPipeline } from './plan.ts';

/** `read/auto` takes the options of every reader, and hands each the ones that it knows. */
export function chooseReaders(step: Setting, { registry, faults }: Checking): ReaderChoice {
  const use = settingAt(step, 'use').value;
  const written = settingAt(step, 'with');
  const all = registry.all<ReaderPlugin>('reader');
  if (use !== AUTO_READER) {
    const named = all.filter(({ name }) => name === use);
    return {
      byContent: false,
      readers: named.map((plugin) => ({ plugin, options: parseOptions(plugin, written, faults) ?? {} })),
    };
  }
  // A reader that cannot work without options, such as one of raw samples, has to be named.
  const plugins = all.filter((plugin) => parseOptions(plugin, mappingOf([], written), new Faults()));
  const known = plugins.flatMap((plugin) => Object.keys(optionSchemas(plugin)));
  for (const [key, { keyAt, at }] of written.parts) {
    if (!known.includes(key)) faults.add(keyAt ?? at, `unknown key "${key}". ${suggest(key, known)}`);
  }
  const readers = plugins.map((plugin) => {
    const own = [...written.parts].filter(([key]) => key in optionSchemas(plugin));
    return { plugin, options: parseOptions(plugin, mappingOf(own, written), faults) ?? {} };
  });
  return { byContent: true, readers };
}

/** The writers of these formats. Options of other formats are checked too. */
export function chooseWriters(
  formats: Setting,
  written: Setting,
  { registry, faults }: Checking,
): ResolvedPipeline['writers'] {
  const byFormat = new Map(
    registry.all<WriterPlugin>('writer').map((plugin) => [plugin.name.replace(/^write\//, ''), plugin]),
  );
  const configure = (
    format: string,
    { at, keyAt }: Setting,
  ): [string, { plugin: WriterPlugin; options: Record<string, unknown> }][] => {
    const plugin = byFormat.get(format);
    if (!plugin) faults.add(keyAt ?? at, `unknown format "${format}". ${suggest(format, byFormat.keys())}`);
    const options = plugin && parseOptions(plugin, settingAt(written, format), faults);
    return plugin && options ? [[format, { plugin, options }]] : [];
  };
  for (const [format, options] of written.parts) configure(format, options);
  return new Map([...formats.parts.values()].flatMap((format) => configure(String(format.value), format)));
}
