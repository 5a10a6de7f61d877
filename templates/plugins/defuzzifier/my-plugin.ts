import { defineDefuzzifier, z } from 'echosift';

export default defineDefuzzifier({
  name: 'defuzzifier/my-plugin',
  description: 'The class with the best score, but none when the next is close behind.',
  options: z.object({ lead: z.number().min(0).default(0.1).describe('How far the best must be ahead.') }),
  choose(scores, _contest, { lead }) {
    // A class that is vetoed, or that has none of its inputs, scores NaN.
    const [best, next = 0] = scores.filter(Number.isFinite).sort((a, b) => b - a);
    return best - next >= lead ? scores.indexOf(best) : undefined;
  },
});
