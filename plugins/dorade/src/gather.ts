// Descriptors set up each radar, a SWIB block starts a sweep, and a RYIB block starts a ray.
import type { ByteCursor, DamageLog } from '@echosift/bytes';
import { LIMITS } from '@echosift/core';
import { type Block, readStated } from './blocks.ts';
import { type RangeAxis, readRangeAxis } from './cells.ts';
import {
  type Corrections,
  type Radar,
  readCorrections,
  readRadar,
  readVolume,
  type Volume,
} from './descriptors.ts';
import { NAME_BYTES, RDAT, SWIB } from './layout.ts';
import { type Parameter, readParameter } from './parameter.ts';
import { type Run, readRuns } from './rows.ts';

interface Sensor {
  readonly radar: Radar;
  readonly parameters: Map<string, Parameter>;
  corrections: Corrections;
  axis?: RangeAxis;
}

export interface StoredRay {
  readonly ryib: ByteCursor;
  asib?: ByteCursor;
  readonly rows: Map<Parameter, Run[]>;
}

export interface StoredSweep extends Required<Sensor> {
  readonly volume: Volume;
  readonly number: number;
  readonly statedRayCount: number;
  readonly fixedAngleDeg?: number;
  readonly rays: StoredRay[];
}

/** With `maxRays`, the walk ends at that many rays of the first sweep. */
export function* gatherSweeps(
  blocks: Iterable<Block>,
  damage: DamageLog,
  maxRays?: number,
): Generator<StoredSweep> {
  const descriptors = new Descriptors(damage);
  let sweep: StoredSweep | undefined;
  let ray: StoredRay | undefined;
  for (const block of blocks) {
    const { id, cursor } = block;
    if (id === 'SWIB') {
      if (sweep) yield sweep;
      sweep = descriptors.startSweep(cursor);
      ray = undefined;
    } else if (id === 'RYIB') {
      if (!sweep) throw cursor.error('is a ray before any SWIB block');
      ray = { ryib: cursor, rows: new Map() };
      if (sweep.rays.push(ray) === maxRays) break;
      if (sweep.rays.length > LIMITS.raysPerSweep)
        throw cursor.error(`is past the limit of ${LIMITS.raysPerSweep} rays in a sweep`);
    } else if (id === 'ASIB') {
      if (ray) ray.asib ??= cursor;
    } else if (id === 'RDAT' || id === 'QDAT') {
      if (sweep && ray) addRow(block, ray, sweep, damage);
    } else if (id === 'GAP') {
      // The last row before the damage may have lost or gained bytes.
      const [last] = [...(ray?.rows.keys() ?? [])].slice(-1);
      ray?.rows.delete(last);
      ray = undefined;
    } else descriptors.add(block);
  }
  if (sweep) yield sweep;
}

function addRow(
  block: Block,
  ray: StoredRay,
  { parameters, axis, radar }: StoredSweep,
  damage: DamageLog,
): void {
  damage.attempt('a field of a ray', () => {
    const name = block.cursor.at(RDAT.name).text(NAME_BYTES);
    const parameter = parameters.get(name);
    if (!parameter)
      damage.reportLoss(`${JSON.stringify(name)} is left out, because no usable PARM block describes it`);
    else if (ray.rows.has(parameter)) throw block.cursor.error(`is a second row of ${name} in one ray`);
    else ray.rows.set(parameter, readRuns(block, parameter, axis.cellCount, radar.isCompressed));
  });
}

class Descriptors {
  readonly #damage: DamageLog;
  readonly #sensors = new Map<string, Sensor>();
  #volume: Volume | undefined;
  #sensor: Sensor | undefined;

  constructor(damage: DamageLog) {
    this.#damage = damage;
  }

  add({ id, cursor }: Block): void {
    if (id === 'LIDR') throw cursor.error('describes a lidar; only radars are read');
    if (id === 'VOLD') this.#volume = readVolume(cursor);
    if (id === 'RADD') {
      this.#sensor = { radar: readRadar(cursor), parameters: new Map(), corrections: {} };
      this.#sensors.set(this.#sensor.radar.name, this.#sensor);
    }
    const sensor = this.#sensor;
    if (!sensor) return;
    if (id === 'CFAC') sensor.corrections = readCorrections(cursor);
    if (id === 'CELV' || id === 'CSFD' || id === 'CSPD')
      sensor.axis = this.#damage.attempt('a table of ranges', () => readRangeAxis(id, cursor)) ?? sensor.axis;
    if (id === 'PARM') {
      const parameter = this.#damage.attempt('a field', () => readParameter(cursor));
      if (parameter && !sensor.parameters.has(parameter.name))
        sensor.parameters.set(parameter.name, parameter);
      if (sensor.parameters.size > LIMITS.fieldsPerSweep)
        throw cursor.error(`is past the limit of ${LIMITS.fieldsPerSweep} fields`);
    }
  }

  startSweep(swib: ByteCursor): StoredSweep {
    const sensor = this.#sensors.get(swib.at(SWIB.radarName).text(NAME_BYTES)) ?? this.#sensor;
    if (!this.#volume || !sensor?.axis)
      throw swib.error(
        'starts a sweep before its volume (VOLD), radar (RADD) and ranges (CELV, CSFD or CSPD) are described',
      );
    return {
      ...sensor,
      axis: sensor.axis,
      volume: this.#volume,
      number: swib.at(SWIB.sweepNumber).i32(),
      statedRayCount: swib.at(SWIB.rayCount).i32(),
      fixedAngleDeg: readStated(swib, SWIB.fixedAngleDeg),
      rays: [],
    };
  }
}
