const AMPLITUDE_BITS = 13;
const PHASE_BITS = 10;
const WARM_UP_DRAWS = 12;

/** Mixes whole numbers into one well-spread 32-bit number. */
export function hash(a: number, b: number, c = 0): number {
  return scramble(scramble(scramble(a + 0x9e3779b9) ^ b) + c);
}

function scramble(value: number): number {
  const once = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
  return twice ^ (twice >>> 16);
}

/** The quantiles of a Rayleigh amplitude with a mean power of 1, and of a uniform phase. */
function quantileTables(): Record<'amplitudes' | 'cosines' | 'sines', Float32Array> {
  const count = 2 ** AMPLITUDE_BITS;
  const around = (wave: (rad: number) => number): Float32Array =>
    Float32Array.from({ length: 2 ** PHASE_BITS }, (_, at) => wave((2 * Math.PI * at) / 2 ** PHASE_BITS));
  return {
    amplitudes: Float32Array.from({ length: count }, (_, at) => Math.sqrt(-Math.log((at + 0.5) / count))),
    cosines: around(Math.cos),
    sines: around(Math.sin),
  };
}

let tables: ReturnType<typeof quantileTables> | undefined;

/** Doty-Humphrey's small fast counting generator. */
export class Random {
  private readonly state: Int32Array;

  constructor(seed: number) {
    this.state = Int32Array.of(hash(seed, 1), hash(seed, 2), hash(seed, 3), 1);
    for (let draw = 0; draw < WARM_UP_DRAWS; draw++) this.bits();
  }

  between(low: number, high: number): number {
    return low + ((high - low) * ((this.bits() >>> 0) + 0.5)) / 2 ** 32;
  }

  normal(mean: number, deviation: number): number {
    const radius = Math.sqrt(-2 * Math.log(this.between(0, 1)));
    return mean + deviation * radius * Math.cos(this.between(0, 2 * Math.PI));
  }

  /** Complex Gaussian samples with a mean power of `amplitude²`, from tables: there are millions. */
  fillGaussian(i: Float32Array, q: Float32Array, count: number, amplitude: number): void {
    tables ??= quantileTables();
    const { amplitudes, cosines, sines } = tables;
    for (let at = 0; at < count; at++) {
      const bits = this.bits();
      const size = amplitude * amplitudes[bits >>> (32 - AMPLITUDE_BITS)];
      const phase = bits & ((1 << PHASE_BITS) - 1);
      i[at] = size * cosines[phase];
      q[at] = size * sines[phase];
    }
  }

  private bits(): number {
    const { state } = this;
    const b = state[1];
    const c = state[2];
    const result = (state[0] + b + state[3]++) | 0;
    state[0] = b ^ (b >>> 9);
    state[1] = c + (c << 3);
    state[2] = ((c << 21) | (c >>> 11)) + result;
    return result;
  }
}
