"""Reads the command's output, and works out what it did to each of the caller's fields."""

import re
from collections.abc import Sequence
from typing import Any

import netCDF4
import numpy as np

from .._errors import EchosiftError
from .sweep import Array, Field, ReturnedField, Sweep, SweepResult, convert_to_floats
from .write_sweeps import SWEEP_INDEX, choose_variable_names

NO_ECHO_FLAGS = re.compile(r"no_echo_\d+")
# These describe the temporary file, and not the field.
FILE_ATTRIBUTES = """
    _FillValue missing_value scale_factor add_offset coordinates ancillary_variables qualified_variables
    source_name
""".split()


def read_results(path: str, sweeps: Sequence[Sweep]) -> dict[int, SweepResult]:
    """The results by the index of their sweep. Sweeps that were not chosen have none."""
    with netCDF4.Dataset(path) as root:
        output_names = list_output_names(root.getncattr("echosift_pipeline"))
        groups = {
            int(group.getncattr(SWEEP_INDEX)): group
            for group in root.groups.values()
            if SWEEP_INDEX in group.ncattrs()
        }
        if not groups:
            raise EchosiftError("the pipeline did not return the sweeps that it was given")
        return {index: read_sweep(group, sweeps[index], output_names) for index, group in groups.items()}


def list_output_names(pipeline_yaml: str) -> list[str]:
    """The keys under `outputs` in the pipeline as the command records it."""
    section = re.search(r"^outputs:\n((?: .*\n?)*)", pipeline_yaml, re.MULTILINE)
    return re.findall(r"""^  ["']?([^\s"':]+)""", section[1], re.MULTILINE) if section else []


def read_sweep(group: Any, sweep: Sweep, output_names: Sequence[str]) -> SweepResult:
    check_rays(group, sweep)
    variables = {
        name: variable
        for name, variable in group.variables.items()
        if variable.dimensions == ("time", "range") and not NO_ECHO_FLAGS.fullmatch(name)
    }
    own_names = match_own_fields(variables, sweep, output_names)
    result = SweepResult({}, {}, [])
    for name, variable in variables.items():
        values = convert_to_floats(variable[:], np.float32)
        attributes = {
            key: variable.getncattr(key) for key in variable.ncattrs() if key not in FILE_ATTRIBUTES
        }
        original = re.fullmatch(r"(.*)_RAW(_\d+)?", name)
        if own_name := own_names.get(name):
            result.returned[own_name] = compare_values(
                sweep.fields[own_name], values, attributes.get("units")
            )
        elif original and name not in output_names and (own_name := own_names.get(original[1])):
            result.originals.append(own_name)
        else:
            result.added[name] = Field(values, attributes)
    return result


def match_own_fields(variables: dict[str, Any], sweep: Sweep, output_names: Sequence[str]) -> dict[str, str]:
    """The caller's name for each variable that holds one of the caller's fields.

    The command renames `reflectivity` to DBZH, and keeps the old name in `source_name`. An output made from a
    field may inherit that attribute, so outputs are matched last.
    """
    unmatched = {written: name for name, written in choose_variable_names(sweep.fields).items()}
    own_names = {}
    for name in sorted(variables, key=output_names.__contains__):
        written = getattr(variables[name], "source_name", name)
        # A field that has the name of an output is kept as NAME_IN.
        if written not in unmatched and name not in output_names:
            written = re.sub(r"_IN(_\d+)?$", "", written)
        if own_name := unmatched.pop(written, None):
            own_names[name] = own_name
    return own_names


def check_rays(group: Any, sweep: Sweep) -> None:
    """Results laid onto the wrong rays would be a silent fault."""
    shape = (len(group.dimensions["time"]), len(group.dimensions["range"]))
    if shape != (len(sweep.rays), len(sweep.range_m)) or not (
        are_same_angles(group["azimuth"][:], sweep.azimuth_deg)
        and are_same_angles(group["elevation"][:], sweep.elevation_deg)
    ):
        raise EchosiftError("the pipeline changed the rays or gates of a sweep, so run it on a file instead")


def are_same_angles(first_deg: Array, second_deg: Array) -> bool:
    return bool(np.all(np.abs((first_deg - second_deg + 180) % 360 - 180) < 1e-3))


def compare_values(sent: Field, values: Array, units: str | None) -> ReturnedField:
    """Only the removed gates are taken from the output, so that kept values keep their full precision."""
    has_value = ~np.isnan(values)
    is_corrected = not np.array_equal(values[has_value], sent.values[has_value])
    removed = ~has_value & ~np.isnan(sent.values)
    return ReturnedField(removed, values, units) if is_corrected else ReturnedField(removed, None, None)
