"""The nine means of pulse pair in NumPy. Prints the best CPU time for all rays, in milliseconds.

Usage: covariances.py INPUT OUTPUT RUNS RAYS DWELLS. INPUT holds one dwell: the I and Q of H, then of V.
The rays take turns among DWELLS copies of it. A dwell at a time stays in the cache, and einsum sums
products without storing them.
"""
import sys
import time
import timeit

import numpy as np

PULSES, GATES = 64, 1000

source, target = sys.argv[1:3]
runs, rays, count = map(int, sys.argv[3:])
dwells = np.tile(np.fromfile(source, np.float32).reshape(4, PULSES, GATES), (count, 1, 1, 1))
power = np.empty((PULSES, GATES), np.float32)
terms = np.float32([PULSES, PULSES - 1, PULSES - 1] + 6 * [PULSES])[:, None]


def real(a, b):
    return np.einsum('cpg,cpg->g', a, b)


def imaginary(a, b):
    return np.einsum('pg,pg->g', a[1], b[0]) - np.einsum('pg,pg->g', a[0], b[1])


def covariances(dwell):
    h, v = dwell[:2], dwell[2:]
    later, earlier = h[:, 1:], h[:, :-1]
    np.einsum('cpg,cpg->pg', h, h, out=power)
    own = [power.sum(0), real(later, earlier), imaginary(later, earlier), *h.sum(1)]
    amplitude = np.sqrt(power, out=power).sum(0)
    return np.stack([*own, amplitude, real(v, v), real(v, h), imaginary(v, h)]) / terms


def sweep():
    for ray in range(rays):
        covariances(dwells[ray % count])


print(1e3 * min(timeit.repeat(sweep, timer=time.process_time, number=1, repeat=runs)))
covariances(dwells[0]).tofile(target)
