import type { Geometry } from '@echosift/model';

const MODE_WORDS = { ppi: 'PPI at', rhi: 'RHI at azimuth', pointing: 'pointing at' };

/** Such as `PPI at 0.5°`. */
export function describeSweepAngle({ mode, fixedAngleDeg }: Geometry): string {
  return `${MODE_WORDS[mode]} ${fixedAngleDeg.toFixed(1)}°`;
}
