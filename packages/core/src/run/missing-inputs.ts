import { InputError, STANDARD_FIELDS } from '@echosift/model';
import type { Reporter } from '../contracts/plugin.ts';
import { type Choice, listUpstreamSteps, type StepNode } from '../pipeline/plan.ts';
import { nearMiss } from '../settings/suggest.ts';

/** The scan was read, but it lacks the inputs of every output of the pipeline. */
export class MissingInputsError extends InputError {
  readonly fieldsFound: readonly string[];

  constructor(file: string, reason: string, fieldsFound: readonly string[]) {
    super(file, reason);
    this.fieldsFound = fieldsFound;
  }
}

interface MissingInput {
  readonly node: StepNode;
  readonly input: string;
  readonly choice: Choice;
}

const NEIGHBOUR_WORDS = {
  twin: 'on the other half of a split cut',
  above: 'on the sweep above',
  below: 'on the sweep below',
};

/** The shortest name stands for a list of alternatives: RHOHV, and not URHOHV. */
function findPlainestField(choice: Choice): string | undefined {
  return choice
    .flatMap(({ field }) => field ?? [])
    .sort((a, b) => b.length - a.length)
    .at(-1);
}

/** Records what the steps looked for on a scan and did not find, so that it can be said once at the end. */
export class MissingInputs {
  readonly fieldNames = new Set<string>();
  private readonly everFound = new Map<string, boolean>();

  noteFields(names: Iterable<string>): void {
    for (const name of names) this.fieldNames.add(name);
  }

  noteLookup(node: StepNode, input: string, isFound: boolean): void {
    const key = `${node.key} ${input}`;
    this.everFound.set(key, isFound || this.everFound.get(key) === true);
  }

  /** Why no sweep gave these choices, such as `wanted ZDR; RHOHV`. Optional inputs have no part in it. */
  explainAbsence(choices: readonly Choice[]): string {
    const visited = new Set<StepNode>();
    const wanted = new Set(choices.flatMap((choice) => this.findCauses(choice, visited)));
    return wanted.size > 0 ? `wanted ${[...wanted].join('; ')}` : 'no selected sweep has all that it needs';
  }

  /** Says what the steps behind these choices had to do without. A likely misspelling is a warning. */
  reportUnmet(choices: readonly Choice[], { warn, note }: Reporter): void {
    const missing = listUpstreamSteps(choices).flatMap((node) =>
      [...node.inputs]
        .filter(([input, choice]) => this.wasNeverFound(node, input) && choice.some(({ field }) => field))
        .map(([input, choice]) => ({ node, input, choice })),
    );
    for (const each of missing) if (this.findMisspelling(each.choice)) warn(this.describeMissing(each));
    // Many scans have no split cut, so a missing input from a neighbouring sweep is not reported.
    const plain = missing.filter(
      ({ node, input, choice }) => !this.findMisspelling(choice) && !node.work?.step.inputs[input].from,
    );
    if (plain.length === 1) note(this.describeMissing(plain[0]));
    if (plain.length <= 1) return;
    const fields = new Set(plain.map(({ choice }) => findPlainestField(choice)));
    const steps = [...new Set(plain.map(({ node }) => `"${node.name}"`))];
    const who =
      steps.length > 3 ? `${steps.length} steps` : `step${steps.length > 1 ? 's' : ''} ${steps.join(', ')}`;
    note(`the file has no ${[...fields].join(', ')}: ${who} did without`);
  }

  private wasNeverFound({ key }: StepNode, input: string): boolean {
    return this.everFound.get(`${key} ${input}`) === false;
  }

  /** A step stops at its first missing input, so later ones are judged by the names of the fields. */
  private isLacking(node: StepNode, input: string, choice: Choice): boolean {
    if (this.everFound.has(`${node.key} ${input}`)) return this.wasNeverFound(node, input);
    return choice.every(({ field }) => field !== undefined && !this.fieldNames.has(field));
  }

  private findCauses(choice: Choice, visited: Set<StepNode>): string[] {
    const fields = choice.filter(({ field }) => field !== undefined);
    const causes = fields.length > 0 ? [this.describeChoice(fields)] : [];
    for (const { node } of choice) {
      if (!node.work || visited.has(node)) continue;
      visited.add(node);
      const { inputs, needsOneOf = [] } = node.work.step;
      const lacking = [...node.inputs].filter(([input, source]) => this.isLacking(node, input, source));
      const hasNone = needsOneOf.every((input) => !node.inputs.has(input) || this.wasNeverFound(node, input));
      for (const [input, source] of lacking) {
        const { optional, from } = inputs[input];
        if (optional && !(hasNone && needsOneOf.includes(input))) continue;
        // A result that this sweep lacks too has had its causes named already.
        const isExplained = source.every((each) => each.field === undefined && visited.has(each.node));
        if (!from) causes.push(...this.findCauses(source, visited));
        else if (!isExplained) causes.push(`${this.describeChoice(source)} ${NEIGHBOUR_WORDS[from]}`);
      }
    }
    return causes;
  }

  private describeMissing({ node, input, choice }: MissingInput): string {
    const what = node.work?.step.inputs[input].optional ? `ran without its input "${input}"` : 'was skipped';
    return `step "${node.name}" ${what}: the file has no ${this.describeChoice(choice)}`;
  }

  private findMisspelling(choice: Choice): string | undefined {
    const unusual = choice.flatMap(({ field }) =>
      field === undefined || field in STANDARD_FIELDS || this.fieldNames.has(field) ? [] : [field],
    );
    return unusual.map((field) => nearMiss(field, this.fieldNames)).find((close) => close !== undefined);
  }

  private describeChoice(choice: Choice): string {
    const close = this.findMisspelling(choice);
    return `${choice.map(({ field, text }) => field ?? text).join(' or ')}${close ? ` (did you mean ${close}?)` : ''}`;
  }
}
