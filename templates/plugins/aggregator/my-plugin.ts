import { defineAggregator } from 'echosift';

export default defineAggregator({
  name: 'aggregator/my-plugin',
  description: 'The weighted root mean square of the degrees.',
  combine(degrees, weights) {
    const sum = degrees.reduce((total, degree, rule) => total + weights[rule] * degree ** 2, 0);
    return Math.sqrt(sum / weights.reduce((total, weight) => total + weight));
  },
});
