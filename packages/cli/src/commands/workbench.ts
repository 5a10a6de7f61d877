import { once } from 'node:events';
import { type Command, Option } from 'commander';
import { interruptSignal } from '../terminal/interrupt.ts';
import { print, printable } from '../terminal/text.ts';
import { command, flag, type PipelineFlags, wholeNumber, withFlags } from './flags.ts';

interface WorkbenchFlags extends PipelineFlags {
  readonly output?: string;
  readonly port?: number;
  readonly open: boolean;
}

export function workbenchCommand(): Command {
  return withFlags(
    command('workbench', 'look at scans, label them and tune a pipeline, in your browser', [
      'scans/',
      'scan.h5 -p robust -o work/ --no-open',
    ]).argument('[folder|file...]', 'the scans to work on; by default those in the working folder'),
    flag.pipeline(),
    flag.settings(),
    new Option('-o, --output <dir>', 'the folder to save in; by default that of the scans'),
    new Option('--port <n>', 'the port on 127.0.0.1; by default the first free one from 8137').argParser(
      wholeNumber(0, 65_535),
    ),
    new Option('--no-open', 'print the address, and do not open a browser'),
  ).action(serve);
}

async function serve(paths: readonly string[], flags: WorkbenchFlags): Promise<void> {
  const { pipeline, radar, set, plugin: plugins, output, port } = flags;
  const tell = (text: string): unknown => process.stderr.write(`${printable(text)}\n`);
  const { serveWorkbench } = await import('@echosift/workbench/server/serve');
  const inputs = paths.length > 0 ? paths : ['.'];
  const { address, close } = await serveWorkbench({ inputs, output, port, pipeline, radar, set, plugins });
  // A plugin may throw from a timer, outside any request.
  process.on('uncaughtException', (error) => tell(`error: ${error}`));
  const interrupt = interruptSignal();
  print(address);
  tell('The workbench is at that address. Stop it with Ctrl-C.');
  if (flags.open) {
    const { openBrowser } = await import('@echosift/workbench/server/open-browser');
    openBrowser(address, () => tell('No browser could be opened: open the address yourself.'));
  }
  await once(interrupt, 'abort');
  await close();
}
