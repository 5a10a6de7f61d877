// Files and timing for the C baselines.
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

static void fail(const char *path) {
  perror(path);
  exit(1);
}

static float *read_floats(const char *path, size_t count) {
  float *values = aligned_alloc(64, count * sizeof(float));
  FILE *file = fopen(path, "rb");
  if (!file || fread(values, sizeof(float), count, file) != count) fail(path);
  fclose(file);
  return values;
}

static void write_bytes(const char *path, const void *bytes, size_t count) {
  FILE *file = fopen(path, "wb");
  if (!file || fwrite(bytes, 1, count, file) != count || fclose(file)) fail(path);
}

#define PRINT_BEST_MS(runs, work)                          \
  do {                                                     \
    double best = 1e30;                                    \
    for (int run = 0; run < (runs); run++) {               \
      clock_t start = clock();                             \
      work;                                                \
      double ms = 1e3 * (clock() - start) / CLOCKS_PER_SEC; \
      if (ms < best) best = ms;                            \
    }                                                      \
    printf("%f\n", best);                                  \
  } while (0)
