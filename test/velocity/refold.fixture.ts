import { loadPipeline, type Sweep } from '@echosift/echosift';

export const fold = (velocityMps: number, nyquistMps: number) =>
  velocityMps - 2 * nyquistMps * Math.floor((velocityMps + nyquistMps) / (2 * nyquistMps));

/** The sweep with these velocities alone, folded at each ray's Nyquist velocity. */
export function refold(
  { geometry }: Sweep,
  trueMps: Float32Array,
  nyquist: number | ((ray: number) => number),
) {
  const byRay = Float32Array.from(geometry.azimuthDeg, (_, ray) =>
    typeof nyquist === 'number' ? nyquist : nyquist(ray),
  );
  const values = trueMps.map((value, index) => fold(value, byRay[Math.floor(index / geometry.gateCount)]));
  const instrument = typeof nyquist === 'number' ? undefined : { nyquistByRayMps: byRay };
  return {
    geometry,
    nyquistMps: byRay[0],
    instrument,
    fields: new Map([['VRADH', { values, unit: 'm/s' }]]),
  };
}

export async function dealias(sweeps: Sweep[], set = {}, info = {}) {
  const pipeline = await loadPipeline('dealias', { set });
  const result = await pipeline.run({ info: { format: 'test', startTimeMs: 0, ...info }, sweeps });
  return {
    unfolded: result.sweeps.map(({ fields }) => fields.get('VRADDH')?.values),
    messages: result.messages,
  };
}

/** Of the gates that have a true value. */
export function shareRight(unfoldedMps: Float32Array, trueMps: Float32Array, toleranceMps = 1) {
  const right = trueMps.filter((value, index) => Math.abs(unfoldedMps[index] - value) < toleranceMps);
  return right.length / trueMps.filter((value) => !Number.isNaN(value)).length;
}

/** Each velocity less the median of the 5 × 5 gates around it. */
export function departuresFromMedian(values: Float32Array, { rayCount, gateCount }: Sweep['geometry']) {
  return values.map((value, index) => {
    if (Number.isNaN(value)) return value;
    const [ray, gate] = [Math.floor(index / gateCount), index % gateCount];
    const window = [];
    for (let other = ray - 2; other <= ray + 2; other++) {
      for (let near = Math.max(0, gate - 2); near <= Math.min(gateCount - 1, gate + 2); near++) {
        const each = values[((other + rayCount) % rayCount) * gateCount + near];
        if (!Number.isNaN(each)) window.push(each);
      }
    }
    window.sort((a, b) => a - b);
    return value - (window[window.length >> 1] + window[(window.length - 1) >> 1]) / 2;
  });
}
