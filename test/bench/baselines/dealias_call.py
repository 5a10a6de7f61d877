"""Prints the gates and the least milliseconds that Py-ART takes to dealias one sweep that is folded again."""
import sys
import time

import numpy as np
import pyart

sweep, nyquist_mps, least_dbz, runs = (int(word) for word in sys.argv[2:])
radar = pyart.io.read_nexrad_archive(sys.argv[1], scans=[sweep])
is_weak = (radar.fields["reflectivity"]["data"] < least_dbz).filled(True)
folded_mps = (radar.fields["velocity"]["data"] + nyquist_mps) % (2 * nyquist_mps) - nyquist_mps
radar.fields["velocity"]["data"] = np.ma.masked_where(is_weak, folded_mps)


def time_call_ms() -> float:
    start_s = time.perf_counter()
    pyart.correct.dealias_region_based(radar, nyquist_vel=nyquist_mps)
    return 1000 * (time.perf_counter() - start_s)


print(radar.fields["velocity"]["data"].count(), min(time_call_ms() for _ in range(runs)))
