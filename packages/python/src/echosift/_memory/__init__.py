"""Data in memory goes to the command and back as CfRadial 2, in which each sweep has its own rays and gates.

The types are known by their members, so neither xarray nor Py-ART is imported.
"""

from typing import Any

from .pyart_scan import PyartScan
from .read_results import read_results
from .write_sweeps import write_sweeps
from .xradar_scan import XradarScan

__all__ = ["read_results", "wrap_scan", "write_sweeps"]


def wrap_scan(data: Any) -> PyartScan | XradarScan:
    if hasattr(type(data), "data_vars"):
        return XradarScan(data)
    if hasattr(data, "fields") and hasattr(data, "sweep_start_ray_index"):
        if hasattr(data, "xradar"):
            raise TypeError("this is Py-ART's view of a DataTree. Give the DataTree, which is its .xradar")
        return PyartScan(data)
    raise TypeError(
        f"wanted a path, an xradar DataTree or sweep, or a Py-ART Radar, found {type(data).__name__}"
    )
