import { shellWord } from '@echosift/runner/text';
import { useSignal } from '@preact/signals';
import type { JSX } from 'preact';
import {
  arm,
  isModelEdited,
  isModelUnsaved,
  isPipelineEdited,
  modelDraft,
  modelNoun,
} from '../state/documents.ts';
import { session } from '../state/session.ts';
import { getRegions, work } from '../state/work.ts';
import { SaveModel, SavePipeline, SaveRegions } from './save.tsx';

/** The command that gives what the page shows, once everything is saved. */
function formatCommand(): string {
  const { inputs, flags } = session.value;
  const { settings = [], classifier } = arm.value ?? {};
  const { saved, isTrees } = modelDraft.value ?? {};
  const own = isModelEdited.value && saved && classifier;
  const path = saved && (/^[\w./-]+$/.test(saved.path) ? saved.path : JSON.stringify(saved.path));
  const modelSettings = own
    ? [...(isTrees ? [`${own.step}.use=${own.use}`] : []), `${own.step}.${own.option}=${path}`]
    : [];
  const sets = [...settings, ...modelSettings].flatMap((setting) => ['--set', setting]);
  return ['echosift', 'run', ...inputs, '-p', work.value.source, ...flags, ...sets, '-o', 'cleaned']
    .map(shellWord)
    .join(' ');
}

function Command(): JSX.Element {
  const copied = useSignal('');
  const unsaved = [isModelUnsaved.value && modelNoun.value, isPipelineEdited.value && 'pipeline'].filter(
    Boolean,
  );
  const command = formatCommand();
  const copy = async (): Promise<void> => {
    await navigator.clipboard.writeText(command);
    copied.value = command;
  };
  return (
    <section aria-label="Command">
      <div class="row">
        <h2>Run it on an archive</h2>
        {unsaved.length === 0 && (
          <button type="button" onClick={copy}>
            {copied.value === command ? 'Copied' : 'Copy'}
          </button>
        )}
      </div>
      {unsaved.length > 0 ? (
        <p>{`Save the ${unsaved.join(' and the ')} to get the command.`}</p>
      ) : (
        <>
          <pre class="command">{command}</pre>
          <p class="note">
            Run it in the folder where you started the workbench, with your archive in place of the scans.
          </p>
        </>
      )}
    </section>
  );
}

export function Keep(): JSX.Element {
  const { scans, outputFolder } = session.value;
  return (
    <aside>
      <SaveModel />
      <SavePipeline />
      <Command />
      {scans
        .filter(({ id }) => id in work.value.regions && getRegions(id).length > 0)
        .map((scan) => (
          <SaveRegions key={scan.id} scan={scan} title={`Regions of ${scan.title}`} />
        ))}
      <p class="note">{`Files go into ${outputFolder === '.' ? 'the working folder' : outputFolder}. Unsaved work stays in this browser.`}</p>
    </aside>
  );
}
