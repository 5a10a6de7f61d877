import { writeFileSync } from 'node:fs';
import { defineWriter, type ResultSweep } from '@echosift/core';
import * as z from 'zod';
import type { SweepContent } from './page/index.ts';

export const htmlWriter = defineWriter({
  name: 'write/html',
  description: 'One page for a scan: zoomable sweeps, where pointing at a gate shows its inputs and scores.',
  example: 'writers: { html: { sweeps: 2 } }',
  options: z.strictObject({
    sweeps: z
      .int()
      .min(1)
      .default(8)
      .describe('The most sweeps to show, from the first. The page names the rest.'),
  }),
  needsDecisions: true,
  async open(options, { scan, provenance, createPath, note }) {
    const { Gallery, packSweep, pageHtml } = await import('./page/index.ts');
    const { software, pipelineName, pipeline, records, inputs, scanId, damage = [] } = provenance;
    const gallery = new Gallery();
    const leftOut: number[] = [];
    // A sweep that the pipeline passed over is shown only when there is nothing better.
    let standIn: Awaited<ReturnType<typeof packSweep>>;
    return {
      async write(sweep): Promise<void> {
        const pack = (): ReturnType<typeof packSweep> => packSweep(contentOf(sweep, pipelineName));
        if (sweep.outputs.length === 0 && gallery.sweeps.length === 0) standIn ??= await pack();
        const isWanted = sweep.outputs.length > 0 && gallery.sweeps.length < options.sweeps;
        if (!isWanted || !gallery.add(await pack())) leftOut.push(sweep.index);
      },
      finish(): void {
        if (gallery.sweeps.length === 0 && gallery.add(standIn)) leftOut.shift();
        const reason =
          "they have none of the pipeline's outputs, or the page is full. Choose them with --sweeps.";
        const omission = leftOut.length > 0 ? `Sweeps left out: ${leftOut.join(', ')}; ${reason}` : undefined;
        if (omission) note(`the page leaves out sweeps ${leftOut.join(', ')}`);
        const time = new Date(scan.startTimeMs).toJSON()?.replace(/T(.{8}).*/, ' $1 UTC');
        const html = pageHtml({
          title: inputs[0] ?? pipelineName,
          subtitle: [scan.radarName, time, scan.format, `pipeline ${pipelineName}`]
            .filter(Boolean)
            .join(' · '),
          sweeps: gallery.sweeps,
          omission,
          records: [
            { title: 'Inputs', text: [...inputs, scanId ?? ''].join('\n').trim() },
            ...(damage.length > 0 ? [{ title: 'Damage in the input', text: damage.join('\n') }] : []),
            { title: `Pipeline ${pipelineName}`, text: pipeline },
            { title: 'Rule sets and radar profile', text: records },
          ],
          software,
        });
        writeFileSync(createPath('.html'), html);
      },
    };
  },
});

function contentOf(sweep: ResultSweep, pipelineName: string): SweepContent {
  const arms = sweep.outputs.flatMap((output) => {
    const classes = sweep.fields.get(output);
    const decision = sweep.decisions.findLast((each) => each.output === output);
    return classes?.classes ? [{ name: output, classes, decision }] : [];
  });
  return {
    sweep,
    arms: arms.length === 1 ? [{ ...arms[0], name: pipelineName }] : arms,
    showsAllFields: true,
  };
}
