"""The rules of shi-xband in NumPy, in single precision and in place. Prints the best CPU time in milliseconds.

Usage: fuzzy.py INPUT OUTPUT RUNS GATES BLOCK. INPUT holds Z, ZDR, K_DP and rhoHV in turn, as floats.
BLOCK gates are classified at a time.
"""
import sys
import time
import timeit

import numpy as np

# For each input, the weight and the corners.
WEATHER = [(.25, 10, 15, 45, 70), (.25, -3, -2, 5, 6), (.25, -6, -4, 4, 6), (.25, .7, .85, 1, 1)]
CLUTTER = [(.2, 30, 40, 55, 70), (.15, -20, -5, 5, 20), (.5, -100, -30, 30, 80), (.15, .2, .9, 1, 1)]

source, target = sys.argv[1:3]
runs, gates, block = map(int, sys.argv[3:])
fields = np.fromfile(source, np.float32).reshape(4, gates)
codes = np.empty(gates, np.uint8)
# Nothing large is allocated in the loop. Limits are arrays, because NumPy is slower with a scalar.
room = np.empty((8, block), np.float32)
zeros, ones = np.zeros(block, np.float32), np.ones(block, np.float32)


def score(inputs, present, rules, total):
    count = inputs.shape[1]
    rising, falling = room[6:, :count]
    total.fill(0)
    for x, (weight, x1, x2, x3, x4) in zip(inputs, rules):
        np.subtract(x, x1, out=rising)
        rising *= 1 / (x2 - x1)
        if x3 < x4:
            np.subtract(x4, x, out=falling)
            falling *= 1 / (x4 - x3)
            np.minimum(rising, falling, out=rising)
        np.fmax(rising, zeros[:count], out=rising)
        np.minimum(rising, ones[:count], out=rising)
        rising *= weight
        total += rising
    total /= np.einsum('r,rg->g', np.float32([rule[0] for rule in rules]), present, out=rising)
    return total


def classify():
    for start in range(0, gates, block):
        inputs, out = fields[:, start:start + block], codes[start:start + block]
        present, (clutter, weather) = room[:4, :len(out)], room[4:6, :len(out)]
        measured = inputs == inputs
        present[:] = measured
        lead = score(inputs, present, CLUTTER, clutter)
        lead -= score(inputs, present, WEATHER, weather)
        np.add((lead > 1e-6).view(np.uint8), 1, out=out)
        classified = (inputs[0] >= 10) & (measured[1] | measured[2] | measured[3])
        # One less than false is 255.
        out |= classified.view(np.uint8) - 1


with np.errstate(invalid='ignore'):
    print(1e3 * min(timeit.repeat(classify, timer=time.process_time, number=1, repeat=runs)))
codes.tofile(target)
