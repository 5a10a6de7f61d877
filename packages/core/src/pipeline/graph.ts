import { type Port, type Ports, port } from '../contracts/ports.ts';
import type { StepPlugin } from '../contracts/step.ts';
import { fillInDefaults } from '../settings/options.ts';
import { type Setting, settingAt } from '../settings/setting.ts';
import { suggest } from '../settings/suggest.ts';
import { type Checking, configureStep } from './configure-step.ts';
import { checkMask } from './mask-setting.ts';
import { AUTO_READER, type Choice, type Plan, type Reference, STEP_KINDS, type StepNode } from './plan.ts';
import {
  createReference,
  describePortMismatch,
  listReferenceSettings,
  splitReference,
} from './references.ts';
import { computeStepKey } from './step-key.ts';

const MAX_STEPS = 1000;

/** Checks the steps and their wiring. Undefined only after adding faults. */
export function buildPlan(pipeline: Setting, checking: Checking): Plan | undefined {
  return new GraphBuilder(pipeline, checking).build();
}

class GraphBuilder {
  private readonly pipeline: Setting;
  private readonly checking: Checking;
  private readonly written: ReadonlyMap<string, Setting>;
  /** The steps in the order in which they were built, each after those that it reads. A faulty one is undefined. */
  private readonly built = new Map<string, StepNode | undefined>();
  private readonly inProgress: string[] = [];

  constructor(pipeline: Setting, checking: Checking) {
    this.pipeline = pipeline;
    this.checking = checking;
    this.written = settingAt(pipeline, 'steps').parts;
  }

  build(): Plan | undefined {
    const stepsSetting = settingAt(this.pipeline, 'steps');
    if (this.written.size > MAX_STEPS)
      return this.fault(stepsSetting, `has more than the limit of ${MAX_STEPS} steps`);
    for (const name of this.written.keys()) this.node(name);
    const nodes = [...this.built.values()].filter((node) => node !== undefined);
    const outputs = this.wired(settingAt(this.pipeline, 'outputs')).map(
      ([name, from]) => [name, this.choice(from, port.field(), `output ${name}`)] as const,
    );
    const [reader, second] = nodes.filter((node) => !node.work);
    if (second)
      this.fault(
        settingAt(stepsSetting, second.name),
        `a pipeline has one reader, and "${reader.name}" is one already`,
      );
    const mask = checkMask(this.pipeline, new Map(outputs), this.checking.faults);
    const outputsOnly = settingAt(this.pipeline, 'carry').value === 'none';
    if (reader)
      return {
        reader,
        nodes,
        outputs: new Map(outputs),
        carry: this.carry(reader, nodes),
        outputsOnly,
        mask,
      };
    if (nodes.length < this.written.size) return undefined;
    return this.fault(stepsSetting, `no step reads the file. Add "read: { use: ${AUTO_READER} }".`);
  }

  private fault({ at }: Pick<Setting, 'at'>, message: string): undefined {
    return this.checking.faults.add(at, message);
  }

  private wired(section: Setting): [string, Setting][] {
    return [...section.parts].filter(([, { value }]) => value !== null);
  }

  private node(name: string): StepNode | undefined {
    if (!this.built.has(name)) {
      this.inProgress.push(name);
      this.built.set(name, this.buildNode(name, settingAt(this.pipeline, 'steps', name)));
      this.inProgress.pop();
    }
    return this.built.get(name);
  }

  private buildNode(name: string, written: Setting): StepNode | undefined {
    const { registry, files } = this.checking;
    const use = settingAt(written, 'use');
    if (typeof use.value !== 'string')
      return this.fault(use, `step "${name}" needs "use", the name of a plugin`);
    if (use.value === AUTO_READER || registry.find(use.value, 'reader')) {
      const options = settingAt(written, 'with').value ?? {};
      return {
        name,
        use: use.value,
        options: { ...options },
        inputs: this.inputs(name, written, {}),
        key: 'read',
      };
    }
    const plugin = registry.find<StepPlugin>(use.value, ...STEP_KINDS);
    if (!plugin) {
      const known = [AUTO_READER, ...registry.all('reader', ...STEP_KINDS).map((each) => each.name)];
      this.fault(use, `unknown plugin "${use.value}". ${suggest(use.value, known)}`);
    }
    const filesBefore = files.digests.length;
    const step = plugin && configureStep(plugin, written, this.checking);
    const digests = files.digests.slice(filesBefore);
    const inputs = this.inputs(name, written, step?.inputs ?? plugin?.inputs, step?.unused);
    if (!plugin || !step) return undefined;
    const options = fillInDefaults(plugin, settingAt(written, 'with'));
    const key = computeStepKey(plugin, { options, record: step.record, digests }, inputs);
    return { name, use: use.value, work: { plugin, step }, options, inputs, key };
  }

  /** Without `ports`, as for an unknown plugin, the references are still checked. */
  private inputs(
    stepName: string,
    written: Setting,
    ports: Ports | undefined,
    unused: readonly string[] = [],
  ): Map<string, Choice> {
    const wired = new Map(this.wired(settingAt(written, 'in')));
    const inputs = new Map<string, Choice>();
    for (const [name, from] of wired) {
      if (unused.includes(name)) {
        this.choice(from, undefined, `input "${name}"`);
        continue;
      }
      if (ports && !Object.hasOwn(ports, name)) {
        this.fault(
          { at: from.keyAt ?? from.at },
          `step "${stepName}" has no input "${name}". ${suggest(name, Object.keys(ports))}`,
        );
      }
      inputs.set(
        name,
        this.choice(from, ports && Object.hasOwn(ports, name) ? ports[name] : undefined, `input "${name}"`),
      );
    }
    for (const [name, { optional }] of Object.entries(ports ?? {})) {
      if (!optional && !wired.has(name))
        this.fault(settingAt(written, 'in', name), `step "${stepName}" needs the input "${name}" under "in"`);
    }
    return inputs;
  }

  private choice(from: Setting, wanted: Port | undefined, what: string): Choice {
    const items = listReferenceSettings(from);
    if (items.length === 0) this.fault(from, 'wanted "step", "step.output" or a list of them');
    return items.flatMap((item) => {
      const reference = this.reference(item);
      const problem = reference && wanted && describePortMismatch(reference, wanted);
      if (problem) this.fault(item, `${what} ${problem}`);
      return reference ?? [];
    });
  }

  private reference(written: Setting): Reference | undefined {
    const [name, part] = splitReference(String(written.value));
    if (!this.written.has(name)) {
      const isFieldName = part === undefined && name === name.toUpperCase();
      const help = isFieldName
        ? `A field is written with its step, as in "read.${name}".`
        : suggest(name, this.written.keys());
      return this.fault(written, `unknown step "${name}". ${help}`);
    }
    if (this.inProgress.includes(name)) {
      const cycle = [...this.inProgress.slice(this.inProgress.indexOf(name)), name];
      return this.fault(written, `these steps read each other in a cycle: ${cycle.join(' -> ')}`);
    }
    const node = this.node(name);
    return node && createReference(node, written, this.checking.faults);
  }

  /** Moments estimated straight from the file count as the fields read. */
  private carry(reader: StepNode, nodes: readonly StepNode[]): Reference | undefined {
    const written = settingAt(this.pipeline, 'carry');
    if (written.value === 'none') return undefined;
    if (written.value !== undefined) return this.choice(written, port.scan(), 'carry')[0];
    const estimators = nodes.filter(
      ({ work, inputs }) =>
        work?.plugin.kind === 'moment-estimator' && inputs.get('scan')?.[0]?.node === reader,
    );
    if (new Set(estimators.map(({ key }) => key)).size > 1) {
      const names = estimators.map(({ name }) => name);
      return this.fault(
        written,
        `${names.join(' and ')} each estimate moments. Say whose to write, as in "carry: ${names[0]}".`,
      );
    }
    return this.reference({ ...written, value: (estimators[0] ?? reader).name });
  }
}
