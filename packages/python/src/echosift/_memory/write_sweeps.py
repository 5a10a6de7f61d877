"""Writes the temporary CfRadial 2 file that the command reads."""

import re
from collections.abc import Iterable, Sequence
from typing import Any

import netCDF4
import numpy as np

from .sweep import SETTINGS, Array, Field, Sweep, choose_free_name, decode_text

# This attribute passes through the command, and tells which sweep a group of the output holds.
SWEEP_INDEX = "caller_sweep_index"
NO_ECHO = np.float32(-3e38)
COORDINATES = ["time", "range", "azimuth", "elevation", "fixed_angle", "sweep_fixed_angle", *SETTINGS]
TEXT_ATTRIBUTES = """
    units standard_name long_name flag_meanings removed_classes is_quality_field qualified_variables
""".split()
NUMBER_ATTRIBUTES = ["flag_values", "flag_masks", "period"]


def write_sweeps(path: str, sweeps: Sequence[Sweep], radar_name: str) -> None:
    with netCDF4.Dataset(path, "w") as root:
        root.setncatts(
            {"Conventions": "Cf/Radial", "version": "2.0", "instrument_name": radar_name or "none"}
        )
        for index, sweep in enumerate(sweeps):
            group = root.createGroup(f"sweep_{index}")
            group.setncattr(SWEEP_INDEX, np.int32(index))
            write_sweep(group, sweep)


def choose_variable_names(field_names: Iterable[str]) -> dict[str, str]:
    """The command knows moments by their names, so a name changes only if NetCDF or CfRadial forbids it."""
    names = list(field_names)
    return {
        name: name
        if re.fullmatch(r"[A-Za-z][A-Za-z0-9_.+-]{0,199}", name) and name not in COORDINATES
        else choose_free_name(f"field{index}_{re.sub('[^A-Za-z0-9]', '_', name)[:100]}", names)
        for index, name in enumerate(names)
    }


def write_sweep(group: Any, sweep: Sweep) -> None:
    group.createDimension("time", len(sweep.rays))
    group.createDimension("range", len(sweep.range_m))
    write_numbers(group, "time", ("time",), sweep.time).units = sweep.time_units
    write_numbers(group, "range", ("range",), sweep.range_m).units = "meters"
    write_numbers(group, "azimuth", ("time",), sweep.azimuth_deg)
    write_numbers(group, "elevation", ("time",), sweep.elevation_deg)
    for name, value in sweep.settings.items():
        if isinstance(value, str):
            group.createVariable(name, str)[0] = value
        elif len(value) == len(sweep.rays):
            write_numbers(group, name, ("time",), value)
        else:
            write_numbers(group, name, (), value[0])
    for name, variable_name in choose_variable_names(sweep.fields).items():
        write_field(group, variable_name, sweep.fields[name])


def write_numbers(group: Any, name: str, dimensions: tuple[str, ...], values: Array) -> Any:
    variable = group.createVariable(name, values.dtype, dimensions)
    variable[...] = values
    return variable


def write_field(group: Any, name: str, field: Field) -> None:
    values = field.values if field.no_echo is None else np.where(field.no_echo, NO_ECHO, field.values)
    variable = write_numbers(group, name, ("time", "range"), values)
    if field.no_echo is not None:
        variable.setncattr("_Undetect", NO_ECHO)
    for key, value in field.attributes.items():
        if key in TEXT_ATTRIBUTES and value is not None:
            variable.setncattr(key, decode_text(" ".join(map(str, value)) if type(value) is list else value))
        elif key in NUMBER_ATTRIBUTES and np.asarray(value).dtype.kind in "fiu":
            variable.setncattr(key, np.ravel(value).astype(np.float64))
