"""Debian has no Py-ART, and its xarray has no DataTree. These have the members that the package uses."""

from pathlib import Path

import numpy as np
import xarray as xr

PROBE = Path(__file__).with_name("probe.yaml")
FACTS = ["nyquist", "wavelength", "altitude", "is_rhi", "fixed_angle", "has_velocity"]


class DataTree:
    def __init__(self, dataset, children=None):
        self.dataset, self.children, self.parent = dataset, children or {}, None
        self.encoding = dict(dataset.encoding)
        for child in self.children.values():
            child.parent = self

    data_vars = property(lambda self: self.dataset.data_vars)
    variables = property(lambda self: self.dataset.variables)
    attrs = property(lambda self: self.dataset.attrs)
    root = property(lambda self: self.parent.root if self.parent else self)

    def __getitem__(self, name):
        return self.children[name] if name in self.children else self.dataset[name]

    def copy(self, deep):
        children = {name: child.copy(deep) for name, child in self.children.items()}
        return DataTree(self.dataset.copy(deep=deep), children)

    def update(self, variables):
        self.dataset.update(variables)
        self.encoding = {}  # As the real one does.


class Radar:
    """Joins sweeps as Py-ART does, with one range axis and every field in every sweep."""

    def __init__(self, sweeps, names, **metadata):
        def join(name):
            return {"data": np.concatenate([sweep[name].values for sweep in sweeps])}

        counts = np.array([sweep.azimuth.size for sweep in sweeps])
        self.metadata = {"instrument_name": b"Hilltop", **metadata}
        self.azimuth, self.elevation = join("azimuth"), join("elevation")
        seconds = (join("time")["data"] - np.datetime64("2024-06-01")) / np.timedelta64(1, "s")
        self.time = {"data": seconds, "units": "seconds since 2024-06-01T00:00:00Z"}
        self.range = {"data": max((sweep.range.values for sweep in sweeps), key=len)}
        self.sweep_start_ray_index = {"data": counts.cumsum() - counts}
        self.sweep_end_ray_index = {"data": counts.cumsum() - 1}
        self.fixed_angle = {"data": np.array([sweep.sweep_fixed_angle.item() for sweep in sweeps])}
        # Py-ART reads CfRadial's text as masked arrays of characters.
        modes = np.array([sweep.sweep_mode.item() for sweep in sweeps], "S32").view("S1")
        self.sweep_mode = {"data": np.ma.masked_equal(modes.reshape(-1, 32), b"")}
        self.latitude, self.longitude, self.altitude = ({"data": np.array([x])} for x in (47.0, 8.0, 900.0))
        self.instrument_parameters = {"nyquist_velocity": {"data": np.repeat(counts / 2, counts)}}
        self.fields = {}
        for name, own_name in names.items():
            data = np.ma.masked_all((counts.sum(), len(self.range["data"])))
            for sweep, first in zip(sweeps, self.sweep_start_ray_index["data"]):
                if name in sweep:
                    rays, gates = sweep[name].shape
                    data[first : first + rays, :gates] = np.ma.masked_invalid(sweep[name].values)
                    self.fields[own_name] = {**sweep[name].attrs, "data": data}


def make_sweep(angle=0.5, rays=24, gates=20, second=0, mode="azimuth_surveillance"):
    """Random moments in double precision, on rays in no order, with repeated angles and times."""
    random = np.random.default_rng(rays * gates)
    moving, fixed = ("elevation", "azimuth") if mode == "rhi" else ("azimuth", "elevation")
    angles = random.permutation(rays) * (80 if mode == "rhi" else 360) / rays
    angles[1] = angles[0]

    def make_moment(low, high, units):
        values = random.uniform(low, high, (rays, gates))
        values[2, 3:6] = np.nan
        return (moving, "range"), values, {"units": units, "comment": "the caller's"}

    moments = {
        "DBZH": make_moment(0, 60, "dBZ"),
        "VRADH": make_moment(-5, 5, "m/s"),
        "ZDR": make_moment(-1, 3, "dB"),
        "RHOHV": make_moment(0.7, 1, "1"),
        "PHIDP": make_moment(20, 40, "degrees"),
    }
    seconds = (second + random.permutation(rays) // 4).astype("timedelta64[s]")
    coordinates = {
        moving: angles,
        fixed: (moving, np.full(rays, angle)),
        "time": (moving, np.datetime64("2024-06-01", "ns") + seconds),
        "range": 125.0 + 250 * np.arange(gates),
    }
    return xr.Dataset({**moments, "sweep_mode": mode, "sweep_fixed_angle": angle}, coordinates)


def make_tree(*sweeps):
    site = {"latitude": 47.0, "longitude": 8.0, "altitude": 900.0, "frequency": [5.6e9]}
    root = xr.Dataset(coords=site, attrs={"instrument_name": "Hilltop"})
    return DataTree(root, {f"sweep_{index}": DataTree(sweep) for index, sweep in enumerate(sweeps)})


def read_facts(first_ray):
    return dict(zip(FACTS, np.ma.filled(first_ray, np.nan).tolist()))
