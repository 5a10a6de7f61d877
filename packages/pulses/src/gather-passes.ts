import { Pass } from './pass.ts';
import { countPulses, type Ray } from './ray.ts';
import type { SkippedPulses } from './skipped-pulses.ts';

/** A sweep has at least this many times the rays of the transition to it. */
const SWEEP_TO_TRANSITION = 8;
/** Passes that wait to be compared with the first sweep. */
const MAX_WAITING_RAYS = 64;

interface CutPass {
  readonly pass: Pass;
  /** It began or ended by the antenna's motion, and not by the file's headers. */
  readonly byMotion: boolean;
}

/** Gathers rays into sweeps of the antenna, without the transitions between them. */
export function* gatherPasses(rays: Iterable<Ray>, skipped: SkippedPulses): Generator<Pass> {
  let sweepRays = 0;
  const waiting: Pass[] = [];
  function* release(): Generator<Pass> {
    for (const pass of waiting.splice(0)) {
      if (pass.rays.length * SWEEP_TO_TRANSITION > sweepRays) yield pass;
      else skipped.add('transition', countPulses(pass.rays));
    }
  }
  for (const { pass, byMotion } of cutPasses(rays)) {
    if (byMotion && pass.rays.length < MAX_WAITING_RAYS && pass.mayBeTransition()) {
      if (waiting.push(pass) > MAX_WAITING_RAYS) yield* release();
      continue;
    }
    sweepRays = Math.max(sweepRays, pass.rays.length);
    yield* release();
    sweepRays = pass.rays.length;
    yield pass;
  }
  yield* release();
}

function* cutPasses(rays: Iterable<Ray>): Generator<CutPass> {
  let pass: Pass | undefined;
  let beganByMotion = false;
  for (const ray of rays) {
    const byHeader = pass?.endsBefore(ray);
    if (pass && (byHeader || pass.isLeftBy(ray))) {
      yield { pass, byMotion: beganByMotion || !byHeader };
      beganByMotion = !byHeader;
      pass = undefined;
    }
    pass ??= new Pass([]);
    pass.add(ray);
    const count = pass.raysInCircle();
    if (count === undefined) continue;
    yield { pass: new Pass(pass.rays.slice(0, count)), byMotion: false };
    pass = new Pass(pass.rays.slice(count));
  }
  if (pass) yield { pass, byMotion: beganByMotion };
}
