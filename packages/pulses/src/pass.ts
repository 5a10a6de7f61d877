import { LIMITS, type SweepMode, wrapDeg } from '@echosift/core';
import { sameSweep } from './continuity.ts';
import type { Ray } from './ray.ts';

/** How far the fixed angle may stray. Twice as far when the file gives a sweep's number and kind. */
const MAX_STRAY_DEG = 0.3;
/** Going back this far is a turn, not jitter. */
const TURN_BACK_DEG = 0.4;
/** An antenna that has stood for this many rays was pointing. */
const STANDING_RAYS = 32;
/** A circle may overlap its start by this much before the overlap counts as the next one. */
const OVERLAP_DEG = 20;
/** A shorter movement beside a far longer one is the transition to it. */
const MIN_SWEEP_DEG = 10;
/** Bounds the memory of a sweep that has no end of its own. */
const MAX_GATES = LIMITS.gatesPerSweep / 4;
const MAX_RAYS = 8192;
const MAX_PULSES = 1_000_000;

/** The rays of one movement of the antenna. */
export class Pass {
  readonly rays: Ray[] = [];
  /** Each ray's azimuth and elevation from the first ray's, not wrapped. */
  readonly #offsetsDeg = { ppi: [] as number[], rhi: [] as number[] };
  readonly #sumsDeg = { ppi: 0, rhi: 0 };
  #axis: 'ppi' | 'rhi' | undefined;
  /** Signed: how far the scan has come. */
  #reachDeg = 0;
  #gateCount = 0;
  #pulseCount = 0;

  constructor(rays: readonly Ray[]) {
    for (const ray of rays) this.add(ray);
  }

  add(ray: Ray): void {
    const offsetDeg = this.#offsetOf(ray);
    this.#axis ??= findAxis(ray, offsetDeg);
    if (this.#axis && Math.abs(offsetDeg[this.#axis]) > Math.abs(this.#reachDeg))
      this.#reachDeg = offsetDeg[this.#axis];
    for (const axis of ['ppi', 'rhi'] as const) {
      this.#offsetsDeg[axis].push(offsetDeg[axis]);
      this.#sumsDeg[axis] += offsetDeg[axis];
    }
    this.#gateCount += ray.first.setup.gateCount;
    this.#pulseCount += ray.places.positions.length;
    this.rays.push(ray);
  }

  /** Whether the file's headers or the limits on size put this ray in another sweep. */
  endsBefore(ray: Ray): boolean {
    const standsFull = !this.#axis && this.#gateCount >= MAX_GATES / 4;
    const isFull =
      this.#gateCount >= MAX_GATES || this.rays.length >= MAX_RAYS || this.#pulseCount >= MAX_PULSES;
    return standsFull || isFull || !sameSweep(this.rays[0].first, ray.first);
  }

  /** Whether the antenna has left this movement. */
  isLeftBy(ray: Ray): boolean {
    const { sweepNumber, fixedAngleDeg, mode } = ray.first;
    if (mode === 'pointing') return false;
    const offsetDeg = this.#offsetOf(ray);
    const axis = this.#axis ?? findAxis(ray, offsetDeg);
    if (!axis) return false;
    if (!this.#axis && this.#hasStood(axis)) return true;
    const backDeg = Math.sign(this.#reachDeg) * (this.#reachDeg - offsetDeg[axis]);
    if (backDeg > TURN_BACK_DEG && Math.abs(this.#reachDeg) > MAX_STRAY_DEG) return true;
    if (sweepNumber !== undefined && fixedAngleDeg !== undefined) return false;
    const held = axis === 'ppi' ? 'rhi' : 'ppi';
    const strayDeg = Math.abs(offsetDeg[held] - this.#sumsDeg[held] / this.rays.length);
    return strayDeg > (sweepNumber !== undefined && mode ? 2 * MAX_STRAY_DEG : MAX_STRAY_DEG);
  }

  /** The number of rays in the first circle, once the antenna is well into the second. */
  raysInCircle(): number | undefined {
    if (!this.#axis || Math.abs(this.#reachDeg) < 360 + OVERLAP_DEG) return undefined;
    const halfStepDeg = Math.abs(this.#reachDeg) / (this.rays.length - 1) / 2;
    return this.#offsetsDeg[this.#axis].findIndex((offsetDeg) => Math.abs(offsetDeg) > 360 - halfStepDeg);
  }

  /** Whether it could be a transition between sweeps: it is short, or holds neither angle steady. */
  mayBeTransition(): boolean {
    const heldDeg = this.#offsetsDeg[this.#axis === 'rhi' ? 'ppi' : 'rhi'];
    return (
      Math.abs(this.#reachDeg) < MIN_SWEEP_DEG ||
      Math.max(...heldDeg) - Math.min(...heldDeg) > (2 / 3) * MAX_STRAY_DEG
    );
  }

  mode(): SweepMode {
    const [first] = this.rays;
    const last = this.rays[this.rays.length - 1];
    const turnedDeg = Math.abs(wrapDeg(last.azimuthDeg - first.azimuthDeg) + first.turnedDeg);
    const roseDeg = Math.abs(last.elevationDeg - first.elevationDeg + first.roseDeg);
    const slight =
      Math.max(turnedDeg, roseDeg) < MAX_STRAY_DEG ? 'pointing' : roseDeg > turnedDeg ? 'rhi' : 'ppi';
    const mode = first.first.mode ?? this.#axis ?? slight;
    return mode === 'ppi' && Math.abs(first.elevationDeg - 90) < 1 ? 'pointing' : mode;
  }

  #hasStood(axis: 'ppi' | 'rhi'): boolean {
    const offsetsDeg = this.#offsetsDeg[axis];
    return (
      offsetsDeg.length >= STANDING_RAYS && Math.abs(offsetsDeg[offsetsDeg.length >> 1]) < MAX_STRAY_DEG / 6
    );
  }

  #offsetOf(ray: Ray): { ppi: number; rhi: number } {
    const last = this.rays.length - 1;
    if (last < 0) return { ppi: 0, rhi: 0 };
    return {
      ppi: this.#offsetsDeg.ppi[last] + wrapDeg(ray.azimuthDeg - this.rays[last].azimuthDeg),
      rhi: ray.elevationDeg - this.rays[0].elevationDeg,
    };
  }
}

function findAxis(
  { first: { mode } }: Ray,
  offsetDeg: { ppi: number; rhi: number },
): 'ppi' | 'rhi' | undefined {
  if (mode) return mode === 'pointing' ? undefined : mode;
  const [turnedDeg, roseDeg] = [Math.abs(offsetDeg.ppi), Math.abs(offsetDeg.rhi)];
  if (Math.max(turnedDeg, roseDeg) <= MAX_STRAY_DEG) return undefined;
  return roseDeg > turnedDeg ? 'rhi' : 'ppi';
}
