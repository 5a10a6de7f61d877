import { defineKdpFilter, halfWindowGates, quantity, unfoldPhaseDeg, z } from 'echosift';

export default defineKdpFilter({
  name: 'kdp/my-plugin',
  description: 'Half the median slope of the phase within a window.',
  options: z.object({
    window: quantity.length().prefault('2 km').describe('The stretch of the ray that is looked at.'),
  }),
  // Called once for each sweep. The function that it returns is called for each ray.
  prepare:
    ({ window }) =>
    (ray, out) => {
      const reach = halfWindowGates(window, ray.gateSpacingM);
      const phaseDeg = unfoldPhaseDeg(ray.phidpDeg, ray.periodDeg);
      const spanKm = (reach * ray.gateSpacingM) / 1000;
      const slopes = phaseDeg.map((deg, gate) => (phaseDeg[gate + reach] - deg) / spanKm);
      phaseDeg.forEach((deg, gate) => {
        const near = slopes.subarray(Math.max(0, gate - reach), gate + 1).filter(Number.isFinite);
        if (Number.isFinite(deg) && near.length > 0)
          out.kdpDegPerKm[gate] = near.sort()[near.length >> 1] / 2;
      });
    },
});
