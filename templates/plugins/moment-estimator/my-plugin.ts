import { defineMomentEstimator, gateRangeM, type IqChannel } from 'echosift';

export default defineMomentEstimator({
  name: 'moments/my-plugin',
  description: 'Reflectivity and ZDR from mean power, with no correction for noise.',
  fields: ['DBTH', 'ZDR'],
  // Called once for each sweep. The function that it returns is called for each ray.
  prepare(_options, { calibration: { noiseHDb = 0, baseHDbz = 0 } }, { geometry }) {
    return ({ pulseCount, gateCount, h, v }, out) => {
      const powerDb = ({ i, q }: IqChannel, gate: number): number => {
        let sum = 0;
        for (let sample = gate; sample < i.length; sample += gateCount)
          sum += i[sample] ** 2 + q[sample] ** 2;
        return sum > 0 ? 10 * Math.log10(sum / pulseCount) : Number.NaN;
      };
      for (let gate = 0; gate < gateCount; gate++) {
        const rangeKm = gateRangeM(geometry, gate) / 1000;
        if (rangeKm > 0) out.DBTH[gate] = powerDb(h, gate) - noiseHDb + baseHDbz + 20 * Math.log10(rangeKm);
        if (v) out.ZDR[gate] = powerDb(h, gate) - powerDb(v, gate);
      }
    };
  },
});
