// The rules of shi-xband as one vectorised loop. Prints its best CPU time in milliseconds.
// Usage: fuzzy INPUT OUTPUT RUNS GATES. INPUT holds Z, ZDR, K_DP and rhoHV in turn, as floats.
#include "kernels.h"

typedef struct { float sum, weight; } Mean;

static inline float lower(float a, float b) { return a < b ? a : b; }
static inline float higher(float a, float b) { return a > b ? a : b; }

static inline void add(Mean *mean, float x, float weight, float x1, float x2, float x3, float x4) {
  float sides = (x - x1) * (weight / (x2 - x1));
  if (x3 < x4) sides = lower(sides, (x4 - x) * (weight / (x4 - x3)));
  mean->sum += lower(higher(sides, 0), weight);
  mean->weight += x == x ? weight : 0;
}

__attribute__((noinline)) static void classify(const float *restrict in, uint8_t *restrict codes, size_t count) {
  for (size_t gate = 0; gate < count; gate++) {
    float z = in[gate], zdr = in[count + gate], kdp = in[2 * count + gate], rhohv = in[3 * count + gate];
    Mean weather = {-0.f, -0.f}, clutter = {-0.f, -0.f};
    add(&weather, z, .25f, 10, 15, 45, 70);
    add(&weather, zdr, .25f, -3, -2, 5, 6);
    add(&weather, kdp, .25f, -6, -4, 4, 6);
    add(&weather, rhohv, .25f, .7f, .85f, 1, 1);
    add(&clutter, z, .2f, 30, 40, 55, 70);
    add(&clutter, zdr, .15f, -20, -5, 5, 20);
    add(&clutter, kdp, .5f, -100, -30, 30, 80);
    add(&clutter, rhohv, .15f, .2f, .9f, 1, 1);
    int code = clutter.sum / clutter.weight - weather.sum / weather.weight > 1e-6f ? 2 : 1;
    codes[gate] = (z >= 10) & (weather.weight > .25f) ? code : 255;
  }
}

int main(int argc, char **argv) {
  size_t count = atol(argv[4]);
  float *in = read_floats(argv[1], 4 * count);
  uint8_t *codes = malloc(count);
  PRINT_BEST_MS(atoi(argv[3]), classify(in, codes, count));
  write_bytes(argv[2], codes, count);
}
