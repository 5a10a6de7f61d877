import {
  emptyValues,
  type Field,
  type Gates,
  type Geometry,
  gateRangeM,
  lazyField,
  type Packing,
  packingOf,
  rayLayout,
  scanAnglesDeg,
  spareCodes,
  wrapDeg,
} from '@echosift/model';

/**
 * The largest distance to a matching ray, in ray spacings. It allows for uneven rays, but does not bridge a
 * missing one.
 */
const RAY_REACH_STEPS = 0.75;
/** The spacing that is assumed when neither sweep has two rays. */
const LONE_RAY_STEP_DEG = 1;
const NOT_COVERED = -1;

/** For each ray and gate of the target, the source's nearest, or `NOT_COVERED`. */
interface Matches {
  readonly rays: Int32Array;
  readonly gates: Int32Array;
  readonly sourceGateCount: number;
}

/**
 * Lays a field onto the gates of another sweep, by nearest ray and nearest slant range. Nothing is averaged, so
 * classes and folded values stay valid. Gates that the source does not cover are not measured.
 */
export function resampleField(field: Field, source: Geometry, target: Geometry): Field {
  const matches = {
    rays: matchRays(source, target),
    gates: matchGates(source, target),
    sourceGateCount: source.gateCount,
  };
  const resampled = resampleCodes(packingOf(field), matches) ?? resampleValues(field, matches);
  const { unit, description, periodDeg, classes } = field;
  return lazyField({ unit, description, periodDeg, classes }, () => resampled);
}

function matchRays(source: Geometry, target: Geometry): Int32Array {
  const stepDeg = Math.max(rayLayout(source).stepDeg, rayLayout(target).stepDeg) || LONE_RAY_STEP_DEG;
  const sourceDeg = scanAnglesDeg(source);
  const sorted = Int32Array.from(sourceDeg.keys())
    .filter((ray) => !source.inTransition?.[ray])
    .sort((a, b) => sourceDeg[a] - sourceDeg[b]);
  return Int32Array.from(scanAnglesDeg(target), (angleDeg) => {
    let [low, high] = [0, sorted.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (sourceDeg[sorted[middle]] < angleDeg) low = middle + 1;
      else high = middle;
    }
    // Both candidates wrap round the list, since the nearest ray may lie across north.
    const [before, after] = [sorted[(low + sorted.length - 1) % sorted.length], sorted[low % sorted.length]];
    const apartDeg = (ray: number): number => Math.abs(wrapDeg(sourceDeg[ray] - angleDeg));
    const nearest = apartDeg(before) <= apartDeg(after) ? before : after;
    return apartDeg(nearest) <= RAY_REACH_STEPS * stepDeg ? nearest : NOT_COVERED;
  });
}

function matchGates(source: Geometry, target: Geometry): Int32Array {
  return Int32Array.from({ length: target.gateCount }, (_, gate) => {
    const nearest = Math.round((gateRangeM(target, gate) - source.firstGateM) / source.gateSpacingM);
    return nearest >= 0 && nearest < source.gateCount ? nearest : NOT_COVERED;
  });
}

/** Undefined when the field is not packed, or has no code to spare for the gates that are not covered. */
function resampleCodes(packing: Packing | undefined, matches: Matches): Packing | undefined {
  if (!packing || (packing.noEchoCode !== undefined && packing.noEchoCode === packing.notMeasuredCode))
    return undefined;
  const notMeasuredCode = packing.notMeasuredCode ?? spareCodes(packing).at(-1);
  if (notMeasuredCode === undefined) return undefined;
  const count = matches.rays.length * matches.gates.length;
  const codes = createCodesLike(packing.codes, count).fill(notMeasuredCode);
  return { ...packing, notMeasuredCode, codes: gather(packing.codes, codes, matches) };
}

function resampleValues({ values, noEcho }: Field, matches: Matches): Gates {
  const count = matches.rays.length * matches.gates.length;
  return {
    values: gather(values, emptyValues(count), matches),
    noEcho: noEcho && gather(noEcho, new Uint8Array(count), matches),
  };
}

function createCodesLike(codes: Packing['codes'], count: number): Packing['codes'] {
  if (codes instanceof Int8Array) return new Int8Array(count);
  if (codes instanceof Int16Array) return new Int16Array(count);
  return codes instanceof Uint16Array ? new Uint16Array(count) : new Uint8Array(count);
}

function gather<Target extends Packing['codes'] | Float32Array>(
  from: Target,
  into: Target,
  { rays, gates, sourceGateCount }: Matches,
): Target {
  const sharedGates = Math.min(gates.length, sourceGateCount);
  const hasSameRanges = gates.every((other, gate) => other === (gate < sharedGates ? gate : NOT_COVERED));
  for (let ray = 0; ray < rays.length; ray++) {
    if (rays[ray] === NOT_COVERED) continue;
    const [fromStart, intoStart] = [rays[ray] * sourceGateCount, ray * gates.length];
    if (hasSameRanges) {
      into.set(from.subarray(fromStart, fromStart + sharedGates), intoStart);
      continue;
    }
    for (let gate = 0; gate < gates.length; gate++) {
      if (gates[gate] !== NOT_COVERED) into[intoStart + gate] = from[fromStart + gates[gate]];
    }
  }
  return into;
}
