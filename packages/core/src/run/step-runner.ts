import type { Sweep } from '@echosift/model';
import type { StepEvent } from '../contracts/listener.ts';
import type { StepContext, StepSession } from '../contracts/step.ts';
import type { StepNode } from '../pipeline/plan.ts';
import { correctMoments } from './apply-profile.ts';
import { callPlugin } from './plugin-error.ts';
import { acceptOutputs, checkInput, type Values } from './port-values.ts';
import { type ScanScope, scanContext } from './scan-scope.ts';

/** What each step's survey found on the sweeps of a scan, by the step's key. */
export type Findings = Map<string, unknown[]>;

/** Calls the plugins during one pass over a scan, and holds the state of those that keep any. */
export class StepRunner {
  private readonly scope: ScanScope;
  private readonly findings: Findings;
  private readonly sessions = new Map<string, { node: StepNode; session: StepSession }>();

  constructor(scope: ScanScope, findings: Findings) {
    this.scope = scope;
    this.findings = findings;
  }

  /** The reader's outputs. */
  read(sweep: Sweep): Values {
    this.scope.executor?.noteRead(sweep);
    return { scan: sweep };
  }

  async run(node: StepNode, inputs: Values, context: StepContext): Promise<Values | undefined> {
    if (!node.work) return undefined;
    const { plugin, step } = node.work;
    const { lead, executor } = this.scope;
    const outputs = await this.call(node, inputs, context, async () => {
      const worker = (await this.findSession(node)) ?? step;
      const returned = await (executor?.takeOver(node, inputs, context) ?? worker.run(inputs, context));
      return acceptOutputs(returned, step.outputs, inputs, context);
    });
    executor?.noteMade(node, inputs, outputs);
    const madeMoments = plugin.kind === 'moment-estimator' && (inputs.scan as Sweep).iq;
    return madeMoments && lead.profile
      ? { scan: correctMoments(outputs.scan as Sweep, lead.profile) }
      : outputs;
  }

  async survey(node: StepNode, inputs: Values, context: StepContext): Promise<void> {
    const finding = await this.call(node, inputs, context, () =>
      node.work?.step.perScan?.survey?.(inputs, context),
    );
    this.findings.set(node.key, [...(this.findings.get(node.key) ?? []), finding]);
  }

  /** Ends every session once. After a failure, a second fault would only hide the first, and is dropped. */
  async end(isComplete: boolean): Promise<void> {
    for (const [key, { node, session }] of this.sessions) {
      this.sessions.delete(key);
      if (!session.end) continue;
      const ending = callPlugin(this.scope.lead.hooks, this.eventFor(node), () => session.end?.(isComplete));
      await (isComplete ? ending : ending.catch(() => {}));
    }
  }

  private async findSession(node: StepNode): Promise<StepSession | undefined> {
    const perScan = node.work?.step.perScan;
    if (perScan && !this.sessions.has(node.key)) {
      const session = await perScan.start(this.findings.get(node.key) ?? [], scanContext(this.scope));
      this.sessions.set(node.key, { node, session });
    }
    return this.sessions.get(node.key)?.session;
  }

  private call<Result>(
    node: StepNode,
    inputs: Values,
    { sweepIndex, geometry }: StepContext,
    work: () => Result | Promise<Result>,
  ): Promise<Result> {
    return callPlugin(this.scope.lead.hooks, this.eventFor(node, sweepIndex), () => {
      for (const [name, port] of Object.entries(node.work?.step.inputs ?? {})) {
        const value = inputs[name];
        if (value) checkInput(name, value, port, geometry);
      }
      return work();
    });
  }

  private eventFor({ name, use }: StepNode, sweepIndex?: number): StepEvent {
    return { scan: this.scope.handle, step: name, plugin: use, sweepIndex };
  }
}
