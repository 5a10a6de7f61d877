import { sameGates, samePrt, sameRanges } from './continuity.ts';
import type { Ray } from './ray.ts';

/** Dual PRF uses ratios from 2:3 up. A far longer PRT is a surveillance batch, which unfolds nothing. */
const MIN_DUAL_PRF_RATIO = 0.59;
const MAX_DUAL_PRF_RATIO = 0.91;
/** The PRF changes after at most this many rays, on average. */
const MAX_RAYS_PER_BLOCK = 4;
const MIN_BLOCKS = 3;

/** Divides a pass into sweeps: one for each PRT and gate layout, but one for two PRFs that take turns. */
export function groupRays(rays: readonly Ray[]): (readonly Ray[])[] {
  const groups: Ray[][] = [];
  for (const ray of rays) {
    const group = groups.find(([other]) => samePrt(other.prtS, ray.prtS) && sameLayout(other, ray));
    if (group) group.push(ray);
    else groups.push([ray]);
  }
  return groups.length === 2 && isDualPrf(rays, groups[0][0], groups[1][0]) ? [rays] : groups;
}

function sameLayout({ first: a }: Ray, { first: b }: Ray): boolean {
  if (!a.sent !== !b.sent || !a.staggeredPrtsS !== !b.staggeredPrtsS) return false;
  return a.staggeredPrtsS ? sameRanges(a.setup, b.setup) : sameGates(a.setup, b.setup);
}

function isDualPrf(rays: readonly Ray[], a: Ray, b: Ray): boolean {
  const ratio = Math.min(a.prtS, b.prtS) / Math.max(a.prtS, b.prtS);
  const blockCount = rays.filter(
    (ray, index) => index === 0 || !samePrt(ray.prtS, rays[index - 1].prtS),
  ).length;
  return (
    ratio > MIN_DUAL_PRF_RATIO &&
    ratio < MAX_DUAL_PRF_RATIO &&
    blockCount >= Math.max(MIN_BLOCKS, rays.length / MAX_RAYS_PER_BLOCK) &&
    sameRanges(a.first.setup, b.first.setup) &&
    !a.first.sent === !b.first.sent &&
    !a.first.staggeredPrtsS &&
    !b.first.staggeredPrtsS
  );
}
