import type { LeftOut } from './left-out.ts';
import { Pass } from './pass.ts';
import { pulsesIn, type Ray } from './ray.ts';

/** A sweep has at least this many times the rays of the way to it. */
const SWEEP_TO_TRANSITION = 8;
/** Passes that wait to be compared with the first sweep. */
const MAX_WAITING_RAYS = 64;

interface CutPass {
  readonly pass: Pass;
  /** The antenna's motion, not the file's word, began or ended it. */
  readonly byMotion: boolean;
}

/** Gathers rays into sweeps of the antenna, without its ways from one to the next. */
export function* gatherPasses(rays: Iterable<Ray>, leftOut: LeftOut): Generator<Pass> {
  let sweepRays = 0;
  const waiting: Pass[] = [];
  function* release(): Generator<Pass> {
    for (const pass of waiting.splice(0)) {
      if (pass.rays.length * SWEEP_TO_TRANSITION > sweepRays) yield pass;
      else leftOut.add('transition', pulsesIn(pass.rays));
    }
  }
  for (const { pass, byMotion } of cutPasses(rays)) {
    if (byMotion && pass.rays.length < MAX_WAITING_RAYS && pass.isUnsteady()) {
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
    const byWord = pass?.endsBefore(ray);
    if (pass && (byWord || pass.isLeftBy(ray))) {
      yield { pass, byMotion: beganByMotion || !byWord };
      beganByMotion = !byWord;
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
