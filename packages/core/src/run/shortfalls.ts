import { InputError, STANDARD_FIELDS } from '@echosift/model';
import type { ScanHandle } from '../contracts/listener.ts';
import type { ResultSweep } from '../contracts/writer.ts';
import { type Choice, type Plan, type StepNode, upstreamOf } from '../pipeline/plan.ts';
import { nearMiss } from '../settings/suggest.ts';

/** A sound scan, of which a pipeline could make nothing. */
export class MissingInputsError extends InputError {
  readonly fieldsFound: readonly string[];

  constructor(file: string, reason: string, fieldsFound: readonly string[]) {
    super(file, reason);
    this.fieldsFound = fieldsFound;
  }
}

/** What one pipeline made of a scan so far. */
export interface Yield {
  readonly pipelineName: string;
  readonly plan: Plan;
  readonly made: Set<string>;
  /** Sweeps that gave no output, by the names of their fields. */
  readonly passedThrough: Map<string, number[]>;
}

export function countYield({ made, passedThrough }: Yield, { index, outputs, fields }: ResultSweep): void {
  for (const name of outputs) made.add(name);
  if (outputs.length > 0) return;
  const names = [...fields.keys()].join(', ');
  passedThrough.set(names, [...(passedThrough.get(names) ?? []), index]);
}

/** Keeps track of what steps looked for and did not find, to say so once when the scan has been read. */
export class Shortfalls {
  private readonly fieldNames = new Set<string>();
  private readonly everFound = new Map<string, boolean>();

  sawFields(names: Iterable<string>): void {
    for (const name of names) this.fieldNames.add(name);
  }

  looked(node: StepNode, input: string, found: boolean): void {
    const key = `${node.key} ${input}`;
    this.everFound.set(key, found || this.everFound.get(key) === true);
  }

  /** Throws when the pipeline made nothing at all of the scan. */
  report({ pipelineName, plan, made, passedThrough }: Yield, handle: ScanHandle): void {
    const unmade = [...plan.outputs].filter(([name]) => !made.has(name));
    const lacking = (choices: readonly Choice[]): string => {
      const direct = choices.filter((choice) => choice.every(({ field }) => field !== undefined));
      const wanted = [...direct, ...this.neverFound(choices).map(({ choice }) => choice)].map((choice) =>
        this.describe(choice),
      );
      const found = `found ${[...this.fieldNames].join(', ') || 'no fields'}`;
      return wanted.length > 0
        ? `wanted ${[...new Set(wanted)].join('; ')}; ${found}`
        : `no sweep has all that it needs; ${found}`;
    };
    if (made.size === 0 && unmade.length > 0) {
      const reason = `lacks the inputs of pipeline "${pipelineName}": ${lacking(unmade.map(([, choice]) => choice))}`;
      throw new MissingInputsError(handle.label, reason, [...this.fieldNames]);
    }
    for (const [name, choice] of unmade) handle.warn(`${name} was not made: ${lacking([choice])}`);
    const madeChoices = [...plan.outputs].filter(([name]) => made.has(name)).map(([, choice]) => choice);
    for (const { node, input, choice } of this.neverFound(madeChoices)) {
      // Many scans have no split cut, and the top sweep has none above it.
      if (node.work?.step.inputs[input].from && !this.misspelling(choice)) continue;
      const say = this.misspelling(choice) ? handle.warn : handle.note;
      const what = node.work?.step.inputs[input].optional
        ? `ran without its input "${input}"`
        : 'was skipped';
      say(`step "${node.name}" ${what}: the file has no ${this.describe(choice)}`);
    }
    for (const [fields, indexes] of made.size > 0 ? passedThrough : []) {
      const which = indexes.length > 1 ? `sweeps ${indexes.join(', ')} have` : `sweep ${indexes[0]} has`;
      handle.note(`${which} only ${fields}: passed through unchanged`);
    }
  }

  /** Inputs upstream of these choices that name fields which no sweep had. */
  private neverFound(choices: readonly Choice[]): { node: StepNode; input: string; choice: Choice }[] {
    return upstreamOf(choices).flatMap((node) =>
      [...node.inputs]
        .filter(
          ([input, choice]) =>
            this.everFound.get(`${node.key} ${input}`) === false && choice.some(({ field }) => field),
        )
        .map(([input, choice]) => ({ node, input, choice })),
    );
  }

  private misspelling(choice: Choice): string | undefined {
    const unusual = choice.flatMap(({ field }) =>
      field === undefined || field in STANDARD_FIELDS ? [] : [field],
    );
    return unusual.map((field) => nearMiss(field, this.fieldNames)).find((close) => close !== undefined);
  }

  private describe(choice: Choice): string {
    const close = this.misspelling(choice);
    return `${choice.map(({ field, text }) => field ?? text).join(' or ')}${close ? ` (did you mean ${close}?)` : ''}`;
  }
}
