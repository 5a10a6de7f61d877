// The nine means of pulse pair for each gate. Prints the best CPU time for all rays, in milliseconds.
// Usage: covariances INPUT OUTPUT RUNS RAYS DWELLS. INPUT holds one dwell: the I and Q of H, then of V.
// The rays take turns among DWELLS copies of it.
#include <math.h>
#include <string.h>

#include "kernels.h"

enum { PULSES = 64, GATES = 1000, PLANE = PULSES * GATES, DWELL = 4 * PLANE, BLOCK_PULSES = 4 };
enum { POWER_H, LAG_I, LAG_Q, MEAN_I, MEAN_Q, AMPLITUDE, POWER_V, CROSS_I, CROSS_Q, MEANS };

static float means[MEANS][GATES] __attribute__((aligned(64)));

// A few pulses are summed in registers for each visit to the sums.
static inline __attribute__((always_inline)) void add_block(const float *restrict in, int is_first) {
  for (int gate = 0; gate < GATES; gate++) {
    float sum[MEANS];
#pragma GCC unroll 9
    for (int row = 0; row < MEANS; row++) sum[row] = is_first ? 0 : means[row][gate];
    float last_i = is_first ? 0 : in[gate - GATES], last_q = is_first ? 0 : in[PLANE + gate - GATES];
#pragma GCC unroll 8
    for (int pulse = 0; pulse < BLOCK_PULSES; pulse++) {
      const float *at = in + pulse * GATES + gate;
      float hi = at[0], hq = at[PLANE], vi = at[2 * PLANE], vq = at[3 * PLANE];
      float power = hi * hi + hq * hq;
      sum[POWER_H] += power;
      sum[LAG_I] += hi * last_i + hq * last_q;
      sum[LAG_Q] += hq * last_i - hi * last_q;
      sum[MEAN_I] += hi;
      sum[MEAN_Q] += hq;
      sum[AMPLITUDE] += sqrtf(power);
      sum[POWER_V] += vi * vi + vq * vq;
      sum[CROSS_I] += vi * hi + vq * hq;
      sum[CROSS_Q] += vq * hi - vi * hq;
      last_i = hi;
      last_q = hq;
    }
#pragma GCC unroll 9
    for (int row = 0; row < MEANS; row++) means[row][gate] = sum[row];
  }
}

__attribute__((noinline)) static void covariances(const float *restrict dwell) {
  add_block(dwell, 1);
  for (int pulse = BLOCK_PULSES; pulse < PULSES; pulse += BLOCK_PULSES) add_block(dwell + pulse * GATES, 0);
  for (int row = 0; row < MEANS; row++) {
    float factor = 1.f / (row == LAG_I || row == LAG_Q ? PULSES - 1 : PULSES);
    for (int gate = 0; gate < GATES; gate++) means[row][gate] *= factor;
  }
}

int main(int argc, char **argv) {
  size_t rays = atol(argv[4]), count = atol(argv[5]), size = DWELL * sizeof(float);
  float *dwell = read_floats(argv[1], DWELL), *dwells = aligned_alloc(64, count * size);
  for (size_t copy = 0; copy < count; copy++) memcpy(dwells + copy * DWELL, dwell, size);
  PRINT_BEST_MS(atoi(argv[3]), for (size_t ray = 0; ray < rays; ray++) covariances(dwells + ray % count * DWELL));
  write_bytes(argv[2], means, sizeof means);
}
