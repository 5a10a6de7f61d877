import { suggest } from '@echosift/core';
import { PLUGIN_KINDS } from '@echosift/core/engine';
import { HOST } from '@echosift/echosift/host/host';
import { FILE_KINDS, type FileKind } from '@echosift/runner/file-kinds';
import { pipelineFor, READ_ONLY } from '@echosift/runner/pool/pipeline-order';
import { UsageError } from '@echosift/runner/usage-error';
import { type Command, Option } from 'commander';
import { print, printJson } from '../terminal/text.ts';
import { command, flag, type PipelineFlags, withFlags } from './flags.ts';

interface PluginsFlags extends Partial<PipelineFlags> {
  readonly json?: boolean;
  readonly markdown?: boolean;
  readonly schema?: FileKind;
}

export function pluginsCommand(): Command {
  return withFlags(
    command('plugins', 'list the plugins and shipped pipelines, or describe some in full', [
      '',
      'kdp/least-squares',
      'aggregator',
    ]).argument('[name|kind]', 'a plugin, a group such as kdp, or a kind'),
    new Option('-p, --pipeline <name|file>', 'also the plugins that this pipeline loads'),
    flag.plugin(),
    flag.json(),
    new Option('--markdown', 'print a reference page').conflicts('json'),
    new Option('--schema <of>', "print a JSON Schema for editors, with your plugins' options")
      .choices(Object.keys(FILE_KINDS))
      .conflicts(['json', 'markdown']),
  ).action(plugins);
}

async function plugins(wanted: string | undefined, flags: PluginsFlags): Promise<void> {
  const { describePlugin } = await import('../reference/describe-plugin.ts');
  const { detailLines, listLines, referencePage } = await import('../reference/plugin-text.ts');
  const { pipeline = READ_ONLY } = flags;
  const all = (await pipelineFor(HOST, { pipeline, plugins: flags.plugin })).registry.all(...PLUGIN_KINDS);
  if (flags.schema)
    return printJson((await import('../reference/json-schemas.ts')).jsonSchema(flags.schema, all));
  const chosen = all.filter(({ name, kind }) => [undefined, name, kind, ...name.split('/')].includes(wanted));
  if (wanted !== undefined && chosen.length === 0) {
    const known = [...PLUGIN_KINDS, ...all.map(({ name }) => name)];
    throw new UsageError(`unknown plugin "${wanted}". ${suggest(wanted, known)}`);
  }
  const described = chosen.map(describePlugin);
  if (flags.json) printJson({ plugins: described });
  else if (flags.markdown) print(...referencePage(described));
  else if (wanted === undefined) print(...listLines(described));
  else print(...described.flatMap((plugin) => [...detailLines(plugin), '']).slice(0, -1));
}
