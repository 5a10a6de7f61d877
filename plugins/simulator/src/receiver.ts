import type { Dwell } from '@echosift/core';
import { RADIANS_PER_DEGREE, type RayEchoes, type Scatterers } from './echoes.ts';
import { Fading } from './fading.ts';
import { noiseDbzAt, RADAR } from './radar.ts';
import type { Random } from './random.ts';
import type { Schedule } from './schedule.ts';

type DualDwell = Dwell & Required<Pick<Dwell, 'v'>>;

const toAmplitude = (levelDb: number): number => Math.exp((levelDb * Math.LN10) / 20);

/** Turns what a ray meets into samples. Each dwell overwrites the last. */
export class Receiver {
  private readonly dwell: DualDwell;
  private readonly rangesM: Float32Array;
  private readonly fading: Fading;
  private readonly tickS: number;
  /** The transmitter's phase error at each tick. */
  private readonly jitterRad: Float64Array;
  /** The row that is sampled at each tick, or -1. */
  private readonly rowsH: Int32Array;
  private readonly rowsV: Int32Array;

  constructor({ tickS, ticksH, ticksV, timing }: Schedule, rangesM: Float32Array) {
    const gateCount = rangesM.length;
    const pulseCount = ticksH.length;
    const tickCount = ticksV[pulseCount - 1] + 1;
    const plane = (): Float32Array => new Float32Array(pulseCount * gateCount);
    const listRows = (ticks: readonly number[]): Int32Array => {
      const rows = new Int32Array(tickCount).fill(-1);
      for (const [row, tick] of ticks.entries()) rows[tick] = row;
      return rows;
    };
    this.tickS = tickS;
    this.rowsH = listRows(ticksH);
    this.rowsV = listRows(ticksV);
    this.dwell = {
      pulseCount,
      gateCount,
      ...timing,
      h: { i: plane(), q: plane() },
      v: { i: plane(), q: plane() },
    };
    this.rangesM = rangesM;
    this.fading = new Fading(tickCount);
    this.jitterRad = new Float64Array(tickCount);
  }

  receive({ rain, clutter }: RayEchoes, random: Random): Dwell {
    const { dwell, jitterRad } = this;
    for (const { i, q } of [dwell.h, dwell.v])
      random.fillGaussian(i, q, i.length, toAmplitude(RADAR.noiseDb));
    jitterRad.set(jitterRad.map(() => random.normal(0, toAmplitude(-RADAR.improvementFactorDb))));
    for (const scatterers of [rain, clutter]) {
      for (let gate = 0; gate < dwell.gateCount; gate++) {
        if (Number.isNaN(scatterers.dbz[gate])) continue;
        this.drawFading(scatterers, gate, random);
        this.addEcho(scatterers, gate);
      }
    }
    return dwell;
  }

  private toRad(speedMps: number): number {
    return (4 * Math.PI * this.tickS * speedMps) / RADAR.wavelengthM;
  }

  private drawFading({ widthMps, steadyShare }: Scatterers, gate: number, random: Random): void {
    this.fading.draw(random, this.toRad(widthMps[gate]));
    if (steadyShare[gate] === 0) return;
    const { samples } = this.fading;
    const phasesRad = [random.between(0, 2 * Math.PI), random.between(0, 2 * Math.PI)];
    const steady = phasesRad.flatMap((rad) => [Math.cos(rad), Math.sin(rad)]);
    const steadyPart = Math.sqrt(steadyShare[gate]);
    const fadingPart = Math.sqrt(1 - steadyShare[gate]);
    for (let at = 0; at < samples.length; at++)
      samples[at] = fadingPart * samples[at] + steadyPart * steady[at & 3];
  }

  /** H is the first series. V has `rhohv` of that and the rest of the second, turned by PhiDP. */
  private addEcho({ dbz, zdrDb, rhohv, phidpDeg, velocityMps }: Scatterers, gate: number): void {
    const { dwell, jitterRad, rowsH, rowsV } = this;
    const { gateCount, h, v } = dwell;
    const { samples } = this.fading;
    const amplitude = toAmplitude(RADAR.noiseDb + dbz[gate] - noiseDbzAt(this.rangesM[gate]));
    const toVI = toAmplitude(-zdrDb[gate]) * Math.cos(phidpDeg[gate] * RADIANS_PER_DEGREE);
    const toVQ = toAmplitude(-zdrDb[gate]) * Math.sin(phidpDeg[gate] * RADIANS_PER_DEGREE);
    const shared = rhohv[gate];
    const own = Math.sqrt(1 - shared * shared);
    const stepI = Math.cos(this.toRad(velocityMps[gate]));
    const stepQ = -Math.sin(this.toRad(velocityMps[gate]));
    let dopplerI = amplitude;
    let dopplerQ = 0;
    for (let tick = 0; tick < rowsH.length; tick++) {
      const carrierI = dopplerI - jitterRad[tick] * dopplerQ;
      const carrierQ = dopplerQ + jitterRad[tick] * dopplerI;
      const firstI = samples[4 * tick];
      const firstQ = samples[4 * tick + 1];
      if (rowsH[tick] >= 0) {
        const at = rowsH[tick] * gateCount + gate;
        h.i[at] += firstI * carrierI - firstQ * carrierQ;
        h.q[at] += firstI * carrierQ + firstQ * carrierI;
      }
      if (rowsV[tick] >= 0) {
        const at = rowsV[tick] * gateCount + gate;
        const mixedI = shared * firstI + own * samples[4 * tick + 2];
        const mixedQ = shared * firstQ + own * samples[4 * tick + 3];
        const turnedI = mixedI * toVI - mixedQ * toVQ;
        const turnedQ = mixedI * toVQ + mixedQ * toVI;
        v.i[at] += turnedI * carrierI - turnedQ * carrierQ;
        v.q[at] += turnedI * carrierQ + turnedQ * carrierI;
      }
      const nextI = dopplerI * stepI - dopplerQ * stepQ;
      dopplerQ = dopplerI * stepQ + dopplerQ * stepI;
      dopplerI = nextI;
    }
  }
}
