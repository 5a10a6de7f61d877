"""What is handed to the command for a sweep, and what comes back."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from .._errors import warn_caller

Array: TypeAlias = NDArray[Any]

FLOAT_FILL = np.float32(-9999)

# The CfRadial variables that say where the radar is, where it points and how it is set.
SETTINGS = """
    latitude longitude altitude frequency sweep_mode nyquist_velocity prt prt_ratio prt_mode pulse_width
    polarization_mode n_samples scan_rate antenna_transition radar_beam_width_h radar_beam_width_v
    radar_antenna_gain_h radar_antenna_gain_v radar_receiver_bandwidth
    platform_type primary_axis heading roll pitch drift rotation tilt
""".split()
# These attributes and encodings no longer hold when a field's numbers have changed.
STALE_AFTER_CORRECTION = """
    scale_factor add_offset dtype _Write_as_dtype _Unsigned _Undetect valid_min valid_max valid_range
""".split()


@dataclass
class Field:
    values: Array  # Rays by gates, in single precision, with NaN where there is no value.
    attributes: Mapping[str, Any]
    no_echo: Array | None = None  # The gates without a value that were measured.


@dataclass
class Sweep:
    rays: Array  # The caller's index of each ray that is handed over.
    azimuth_deg: Array
    elevation_deg: Array
    range_m: Array
    time: Array
    time_units: str
    settings: dict[str, Array | str]
    fields: dict[str, Field]


@dataclass
class ReturnedField:
    """A field of the caller's, after the pipeline."""

    removed: Array
    # These are set when a profile or the check of values has changed the numbers.
    corrected: Array | None
    units: str | None


@dataclass
class SweepResult:
    returned: dict[str, ReturnedField]
    added: dict[str, Field]
    # The caller's fields that are also wanted as they were, under NAME_RAW.
    originals: list[str]


def convert_to_floats(values: Any, dtype: type = np.float64) -> Array:
    """A new plain array, with NaN for masked values."""
    # Anything may lie under a mask, also numbers too large for the type.
    with np.errstate(over="ignore", invalid="ignore"):
        floats: Array = np.array(values, dtype=dtype)
    floats[np.asarray(getattr(values, "mask", False))] = np.nan
    return floats


def decode_text(value: Any) -> str:
    """CfRadial's text may be a string, bytes, or a masked array of single characters."""
    parts = np.ravel(value.compressed() if hasattr(value, "compressed") else value).tolist()
    text = "".join(part.decode(errors="replace") if isinstance(part, bytes) else str(part) for part in parts)
    return text.strip("\0 ")


def convert_setting(value: Any) -> Array | str | None:
    """Readers leave None or "not_set" for what they do not know."""
    array = np.asarray(value)
    if array.size and (array.dtype.kind in "SU" or isinstance(array.flat[0], (str, bytes))):
        text = decode_text(value)
        return None if text in ("", "not_set", "None") else text
    if array.dtype.kind == "m":
        return np.ravel(array / np.timedelta64(1, "s"))
    numbers = np.ravel(convert_to_floats(value))
    return numbers if np.isfinite(numbers).any() else None


def find_pointed_rays(azimuth_deg: Array, elevation_deg: Array) -> Array:
    """The command leaves out rays without angles, so they are not handed over."""
    return np.flatnonzero((np.abs(azimuth_deg) <= 720) & (np.abs(elevation_deg) <= 360))


def drop_empty_fields(fields: dict[str, Field]) -> dict[str, Field]:
    """Py-ART and CfRadial 1 give every sweep every field, though half of a split cut has no velocity.

    Under a clear sky the empty reflectivity is kept, since there it was measured.
    """
    filled = {name for name, field in fields.items() if not np.isnan(field.values).all()}
    in_dbz = {name for name, field in fields.items() if str(field.attributes.get("units")).lower() == "dbz"}
    kept = filled if filled & in_dbz else filled | in_dbz
    return {name: field for name, field in fields.items() if name in kept or not kept}


def warn_of_skipped_rays(count: int) -> None:
    if count > 0:
        warn_caller(f"rays that have no angles or lie in no sweep are returned as they were ({count} in all)")


def choose_free_name(name: str, taken: Any) -> str:
    """Gives NAME, or NAME_2 and so on, as the command does."""
    candidate, number = name, 1
    while candidate in taken:
        number += 1
        candidate = f"{name}_{number}"
    return candidate


def choose_class_type(field: Field) -> Any:
    """The integer type of a field of classes, and None for any other field."""
    codes = field.attributes.get("flag_values")
    return None if codes is None else np.asarray(codes).dtype.type
