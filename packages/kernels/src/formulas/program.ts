import { anySet } from '../fuzzy.ts';
import { kernelInstance, link } from '../instance.ts';
import type { Scratch } from '../scratch.ts';
import { type LoopFunction, moduleOf } from './encoding.ts';
import type { Lanes } from './lanes.ts';
import { Plan, type Stage } from './plan.ts';

const FLOAT_BYTES = Float32Array.BYTES_PER_ELEMENT;
/** Padding between planes. The last vector may overrun into it, and it keeps the planes on different cache lines. */
const GAP_GATES = 80;

/** A program with room in the kernels' memory for one block of gates. */
export interface LoadedProgram {
  readonly inputs: readonly Float32Array[];
  readonly outputs: readonly Float32Array[];
  /** Computes the first `gateCount` values of the outputs. */
  run(gateCount: number): void;
}

/** Formulas compiled to WebAssembly. As far as they allow, they become one loop that stores only its results. */
export class Program {
  private readonly inputCount: number;
  private readonly planeGates: number;
  private readonly planeCount: number;
  private readonly outputPlanes: readonly number[];
  private readonly stages: readonly Stage[];
  private readonly loops: Readonly<Record<number, LoopFunction>>;

  /** `blockGates` is the most gates that one run will take. */
  constructor(inputCount: number, outputs: readonly Lanes[], blockGates: number) {
    this.inputCount = inputCount;
    this.planeGates = blockGates + GAP_GATES;
    const plan = new Plan(inputCount, FLOAT_BYTES * this.planeGates);
    this.outputPlanes = outputs.map((output) => plan.planeOf(output));
    this.planeCount = plan.planeCount;
    this.stages = plan.stages;
    const binary = moduleOf(plan.loops.map((loop) => loop.code()));
    this.loops = link(binary, kernelInstance().memory) as Record<number, LoopFunction>;
  }

  load(scratch: Scratch): LoadedProgram {
    const { planeGates, planeCount, loops } = this;
    const sink = scratch.floats(1).byteOffset;
    const room = scratch.floats(planeCount * planeGates);
    const planes = Array.from({ length: planeCount }, (_, index) =>
      room.subarray(index * planeGates, (index + 1) * planeGates),
    );
    const start = room.byteOffset;
    const runStages = (stages: readonly Stage[], gateCount: number): void => {
      for (const stage of stages) {
        if ('loop' in stage) loops[stage.loop](start, start + FLOAT_BYTES * gateCount, sink);
        else if ('script' in stage)
          stage.script(
            stage.args.map((arg) => planes[arg]),
            planes[stage.out],
            gateCount,
          );
        else if (anySet(planes[stage.ifAnySet], gateCount)) runStages(stage.stages, gateCount);
      }
    };
    return {
      inputs: planes.slice(0, this.inputCount),
      outputs: this.outputPlanes.map((index) => planes[index]),
      run: (gateCount) => runStages(this.stages, gateCount),
    };
  }
}
