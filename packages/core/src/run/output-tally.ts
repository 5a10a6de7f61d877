import type { ScanHandle } from '../contracts/listener.ts';
import type { ResultSweep } from '../contracts/writer.ts';
import type { Choice, Plan } from '../pipeline/plan.ts';
import { type MissingInputs, MissingInputsError } from './missing-inputs.ts';

/** Tracks the outputs that one pipeline produced on a scan, and reports the missing ones at the end. */
export class OutputTally {
  private readonly pipelineName: string;
  private readonly plan: Plan;
  private readonly made = new Set<string>();
  /** Sweeps that gave no output, by the names of their fields. */
  private readonly passedThrough = new Map<string, number[]>();
  private readonly unmasked: number[] = [];

  constructor(pipelineName: string, plan: Plan) {
    this.pipelineName = pipelineName;
    this.plan = plan;
  }

  count({ index, outputs, fields, unmasked, maskedBy }: ResultSweep): void {
    for (const name of outputs) this.made.add(name);
    // A caller that runs only some of a plan's outputs may have left the mask's out on purpose.
    const { mask } = this.plan;
    if (mask && this.plan.outputs.has(mask.by) && !maskedBy) this.unmasked.push(index);
    else if (outputs.length === 0) {
      const names = [...(unmasked ?? fields).keys()].join(', ');
      this.passedThrough.set(names, [...(this.passedThrough.get(names) ?? []), index]);
    }
  }

  /** Throws when the pipeline produced no output on any sweep. */
  report(missing: MissingInputs, handle: ScanHandle): void {
    const outputs = [...this.plan.outputs];
    const unmade = outputs.filter(([name]) => !this.made.has(name));
    const listChoices = (entries: [string, Choice][]): Choice[] => entries.map(([, choice]) => choice);
    if (this.made.size === 0 && unmade.length > 0) {
      const found = [...missing.fieldNames];
      const reason = `${missing.explainAbsence(listChoices(unmade))}; found ${found.join(', ') || 'no fields'}`;
      const message = `lacks the inputs of pipeline "${this.pipelineName}": ${reason}`;
      throw new MissingInputsError(handle.label, message, found);
    }
    for (const [name, choice] of unmade)
      handle.warn(`${name} was not made: ${missing.explainAbsence([choice])}`);
    missing.reportUnmet(listChoices(outputs.filter(([name]) => this.made.has(name))), handle);
    if (this.unmasked.length > 0) {
      const which = nameSweeps(this.unmasked, 'was', 'were');
      handle.warn(`${which} not masked, for lack of ${this.plan.mask?.by}: all echo is left in`);
    }
    const fate = this.plan.outputsOnly ? 'no output, and so not written' : 'passed through unchanged';
    for (const [fields, indexes] of this.made.size > 0 ? this.passedThrough : [])
      handle.note(`${nameSweeps(indexes, 'has', 'have')} only ${fields}: ${fate}`);
  }
}

function nameSweeps(indexes: readonly number[], singularVerb: string, pluralVerb: string): string {
  return indexes.length > 1
    ? `sweeps ${indexes.join(', ')} ${pluralVerb}`
    : `sweep ${indexes[0]} ${singularVerb}`;
}
