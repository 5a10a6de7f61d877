import { hash } from './random.ts';

const OCTAVES = 4;
/** How much of one octave's swing the next has. */
const PERSISTENCE = 0.55;
/** Each octave is turned, so that no grid shows. */
const TURN = { cos: Math.cos(0.9), sin: Math.sin(0.9) };
/** Brings the sum to a deviation of about 1. */
const GAIN = 1.85;

/** A smooth random surface with detail at several scales, the largest about 1 across. */
export function texture(seed: number, x: number, y: number): number {
  let sum = 0;
  let swing = GAIN;
  for (let octave = 0, u = x, v = y; octave < OCTAVES; octave++) {
    sum += swing * valueNoise(seed + octave, u, v);
    swing *= PERSISTENCE;
    const turnedU = 2 * (TURN.cos * u - TURN.sin * v);
    v = 2 * (TURN.sin * u + TURN.cos * v);
    u = turnedU;
  }
  return sum;
}

function valueNoise(seed: number, x: number, y: number): number {
  const column = Math.floor(x);
  const row = Math.floor(y);
  const lower = blend(hash(seed, column, row), hash(seed, column + 1, row), x - column);
  const upper = blend(hash(seed, column, row + 1), hash(seed, column + 1, row + 1), x - column);
  return blend(lower, upper, y - row) / 2 ** 31;
}

function blend(from: number, to: number, share: number): number {
  return from + (to - from) * share * share * (3 - 2 * share);
}
