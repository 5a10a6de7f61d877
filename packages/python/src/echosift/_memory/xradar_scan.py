"""An xradar DataTree has a node for each sweep. A Dataset, or one such node, is a single sweep."""

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

from .._errors import ScanError, warn_caller
from .lost_settings import add_settings_from_source, assume_nexrad_frequency
from .sweep import (
    SETTINGS,
    Array,
    Sweep,
    SweepResult,
    choose_free_name,
    convert_setting,
    convert_to_floats,
    decode_text,
    drop_empty_fields,
    find_pointed_rays,
    warn_of_skipped_rays,
)
from .xradar_fields import copy_variable, create_variable, update_variable
from .xradar_no_echo import extract_field, identify_engine, mark_iris_zeros

COORDINATES = ("azimuth", "elevation", "range", "time")


class XradarScan:
    def __init__(self, data: Any) -> None:
        self.data = data
        self.radar_name = decode_text(getattr(data, "root", data).attrs.get("instrument_name", ""))
        nodes = list(walk_sweeps(data))
        if not nodes:
            raise ScanError(
                f"the {type(data).__name__} has no sweep: wanted fields along the dimension range"
            )
        self.sweeps = [extract_sweep(node, f"sweep {index}") for index, node in enumerate(nodes)]
        add_settings_from_source(self.sweeps, [find_source(node) for node in nodes])
        if identify_engine(nodes[0]) == "nexradlevel2":
            assume_nexrad_frequency(self.sweeps, self.radar_name)

    def copy_with(self, results: Mapping[int, SweepResult]) -> Any:
        copied = self.data.copy(deep=False)
        for index, node in enumerate(walk_sweeps(copied)):
            result, rays = results.get(index, SweepResult({}, {}, [])), self.sweeps[index].rays
            fields = find_fields(node)
            variables = {
                name: update_variable(field, rays, result.returned[name])
                if name in result.returned
                else copy_variable(field)
                for name, field in fields.items()
            }
            variables = {name: each.transpose(*node.variables[name].dims) for name, each in variables.items()}
            for name in result.originals:
                variables[choose_free_name(f"{name}_RAW", variables)] = copy_variable(node.variables[name])
            for name, field in result.added.items():
                if name in variables:
                    variables[choose_free_name(f"{name}_IN", variables)] = variables[name]
                variables[name] = create_variable(next(iter(fields.values())), rays, field)
            node.update(variables)
        # A DataTree loses its encodings when it is copied or updated.
        for original, node in zip(walk_nodes(self.data), walk_nodes(copied)):
            node.encoding = dict(original.encoding)
        return copied


def walk_nodes(node: Any) -> Iterator[Any]:
    yield node
    for child in getattr(node, "children", {}).values():
        yield from walk_nodes(child)


def walk_sweeps(data: Any) -> Iterator[Any]:
    for node in walk_nodes(data):
        if any("range" in each.dims and each.ndim > 1 for each in map(node.variables.get, node.data_vars)):
            yield node


def find_variable(node: Any, name: str) -> Any:
    """The site and the radar's parameters may be held further up the tree."""
    while node is not None:
        children = getattr(node, "children", {})
        for holder in (
            node,
            *(children[key] for key in ("radar_parameters", "georeference") if key in children),
        ):
            if name in holder.variables:
                return holder.variables[name]
        node = getattr(node, "parent", None)
    return None


def find_fields(node: Any) -> dict[str, Any]:
    """The numbers by ray and gate. Rays lie along azimuth, elevation or time, as the reader was told."""
    dimensions = (*find_ray_dimensions(node), "range")
    variables = {name: node.variables[name] for name in node.data_vars}
    return {
        name: variable if variable.dims == dimensions else variable.transpose(*dimensions)
        for name, variable in variables.items()
        if set(variable.dims) == set(dimensions) and variable.ndim == 2 and variable.dtype.kind in "fiu"
    }


def find_ray_dimensions(node: Any) -> tuple[str, ...]:
    return tuple(find_variable(node, "azimuth").dims or find_variable(node, "elevation").dims)


def find_source(node: Any) -> Any:
    return node.encoding.get("source") or next(iter(find_fields(node).values())).encoding.get("source")


def extract_sweep(node: Any, label: str) -> Sweep:
    if missing := [name for name in COORDINATES if find_variable(node, name) is None]:
        raise ScanError(f"{label} has no {', '.join(missing)}")
    variables, ray_dimensions = find_fields(node), find_ray_dimensions(node)
    if not variables:
        raise ScanError(f"{label} has no field of rays by gates. Give one scan at a time")
    for name in node.data_vars:
        if "range" in node.variables[name].dims and node.variables[name].ndim > 2:
            warn_caller(f"{label}: {name} has more than two dimensions, and is returned as it was")
    ray_count = next(iter(variables.values())).shape[0]
    time, time_units = convert_time(find_variable(node, "time"), label)
    azimuth_deg, elevation_deg = (
        np.broadcast_to(convert_to_floats(find_variable(node, name).values), ray_count)
        for name in COORDINATES[:2]
    )
    rays = find_pointed_rays(azimuth_deg, elevation_deg)
    if len(rays) == 0:
        raise ScanError(f"{label} has no ray with an azimuth and an elevation")
    warn_of_skipped_rays(ray_count - len(rays))

    engine = identify_engine(node)
    fields = {name: extract_field(name, variable, rays, engine) for name, variable in variables.items()}
    if engine == "iris":
        mark_iris_zeros(fields)
    settings: dict[str, Array | str] = {}
    for name in (*SETTINGS, "sweep_fixed_angle"):
        # The root's `sweep_fixed_angle` lists every sweep.
        variable = node.variables.get(name) if name.startswith("sweep") else find_variable(node, name)
        if variable is not None and name not in variables:
            setting = convert_setting(
                variable.values[rays] if variable.dims == ray_dimensions else variable.values
            )
            if setting is not None:
                settings[name] = setting
    gates = find_variable(node, "range")
    metres_per_unit = 1000 if str(gates.attrs.get("units")).lower().startswith(("km", "kilomet")) else 1
    return Sweep(
        rays=rays,
        azimuth_deg=azimuth_deg[rays],
        elevation_deg=elevation_deg[rays],
        range_m=metres_per_unit * convert_to_floats(gates.values),
        time=np.broadcast_to(time, ray_count)[rays],
        time_units=time_units,
        settings=settings,
        fields=drop_empty_fields(fields),
    )


def convert_time(time: Any, label: str) -> tuple[Array, str]:
    if time.dtype.kind == "M":
        return (time.values - np.datetime64(0, "s")) / np.timedelta64(
            1, "s"
        ), "seconds since 1970-01-01T00:00:00Z"
    if time.dtype.kind in "fiu" and "units" in time.attrs:
        return convert_to_floats(time.values), time.attrs["units"]
    raise ScanError(f"{label}: wanted times as datetime64, or as numbers with units")
