import type { Planes } from './planes.ts';

const RADIANS_PER_DEG = Math.PI / 180;

export const toLinear = (valueDb: number): number => Math.exp((valueDb * Math.LN10) / 10);
export const toDecibels = (value: number): number => 10 * Math.log10(value);

/** The powers of the two channels and their cross-correlation. Independent echoes add in these, and not in the moments. */
export class Covariance {
  horizontal = 0;
  vertical = 0;
  real = 0;
  imaginary = 0;

  clear(): this {
    this.horizontal = 0;
    this.vertical = 0;
    this.real = 0;
    this.imaginary = 0;
    return this;
  }

  /** A missing polarimetric moment counts as that of drizzle. */
  add(zDbz: number, zdrDb = 0, rhohv = 1, phidpDeg = 0): this {
    const horizontal = toLinear(zDbz);
    const vertical = zdrDb ? horizontal / toLinear(zdrDb) : horizontal;
    const cross = (Number.isNaN(rhohv) ? 1 : rhohv) * Math.sqrt(horizontal * vertical);
    this.horizontal += horizontal;
    this.vertical += vertical;
    this.real += phidpDeg ? cross * Math.cos(phidpDeg * RADIANS_PER_DEG) : cross;
    this.imaginary += phidpDeg ? cross * Math.sin(phidpDeg * RADIANS_PER_DEG) : 0;
    return this;
  }

  addGate({ z, zdr, rhohv, phidp }: Planes, gate: number): this {
    return Number.isNaN(z[gate]) ? this : this.add(z[gate], zdr?.[gate], rhohv?.[gate], phidp?.[gate]);
  }

  /** A moment stays missing where the radar had echo and left it out. `noise` is still in the powers that rhoHV is divided by. */
  store({ z, zdr, rhohv, phidp }: Planes, gate: number, noise = 0): void {
    const { horizontal, vertical, real, imaginary } = this;
    const isNew = Number.isNaN(z[gate]);
    z[gate] = toDecibels(horizontal);
    if (zdr && (isNew || !Number.isNaN(zdr[gate]))) zdr[gate] = toDecibels(horizontal / vertical);
    if (phidp && (isNew || !Number.isNaN(phidp[gate])))
      phidp[gate] = Math.atan2(imaginary, real) / RADIANS_PER_DEG;
    if (rhohv && (isNew || !Number.isNaN(rhohv[gate])))
      rhohv[gate] = Math.min(
        1.05,
        Math.sqrt((real * real + imaginary * imaginary) / ((horizontal + noise) * (vertical + noise))),
      );
  }
}

export interface Echo {
  readonly zDbz: number;
  readonly zdrDb?: number;
  readonly rhohv?: number;
  readonly phidpDeg?: number;
  readonly velocityMps?: number;
  readonly label: number;
}

/** The added echo gives the gate its label when it is this much stronger, and leaves it alone when this much weaker. */
const PREVAILING_DB = 3;
const NEGLIGIBLE_DB = -6;

const sum = new Covariance();

/** Adds an echo to a gate. Where neither that nor the gate's own prevails, the gate has no label. */
export function addEcho(planes: Planes, gate: number, echo: Echo): void {
  const { z, labels, velocity } = planes;
  const leadDb = Number.isNaN(z[gate]) ? Number.POSITIVE_INFINITY : echo.zDbz - z[gate];
  sum.clear().addGate(planes, gate).add(echo.zDbz, echo.zdrDb, echo.rhohv, echo.phidpDeg).store(planes, gate);
  if (leadDb > NEGLIGIBLE_DB) labels[gate] = leadDb > PREVAILING_DB ? echo.label : Number.NaN;
  if (leadDb <= 0) return;
  if (velocity) velocity[gate] = echo.velocityMps ?? Number.NaN;
}
