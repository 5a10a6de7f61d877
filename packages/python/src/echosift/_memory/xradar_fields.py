"""Makes the xarray variables of the result."""

from typing import Any

import numpy as np

from .sweep import FLOAT_FILL, STALE_AFTER_CORRECTION, Array, Field, ReturnedField, choose_class_type


def copy_variable(variable: Any) -> Any:
    """A deep copy would also copy the open file behind a variable that loads on demand."""
    return variable.copy(deep=False, data=np.array(variable.values))


def update_variable(variable: Any, rays: Array, returned: ReturnedField) -> Any:
    values, attributes, encoding = np.array(variable.values), dict(variable.attrs), dict(variable.encoding)
    if returned.corrected is not None:
        values = np.full(values.shape, np.nan, np.result_type(values.dtype, np.float32))
        values[rays] = returned.corrected
        for key in (*STALE_AFTER_CORRECTION, "_FillValue", "missing_value"):
            attributes.pop(key, None)
            encoding.pop(key, None)
        attributes["units"] = returned.units
        encoding.update(dtype=values.dtype, _FillValue=FLOAT_FILL)
    elif returned.removed.any():
        fill = attributes.get("_FillValue")
        if fill is None:
            values, fill = values.astype(np.result_type(values.dtype, np.float32)), np.nan
            add_fill_code(encoding, values)
        values[rays] = np.where(returned.removed, fill, values[rays])
    return type(variable)(variable.dims, values, attributes, encoding)


def add_fill_code(encoding: dict[str, Any], values: Array) -> None:
    """Packed integers without a fill value would turn removed gates into numbers when they are saved."""
    dtype = np.dtype(encoding.get("dtype", "f"))
    if dtype.kind not in "iu" or any(
        encoding.get(key) is not None for key in ("_FillValue", "missing_value")
    ):
        return
    codes = np.rint((values - encoding.get("add_offset", 0)) / encoding.get("scale_factor", 1))
    spare = [code for code in (np.iinfo(dtype).max, np.iinfo(dtype).min) if not (codes == code).any()]
    if spare:
        encoding["_FillValue"] = dtype.type(spare[0])
    else:
        encoding.update(dtype=np.dtype(np.int32), _FillValue=np.int32(np.iinfo(np.int32).min))


def create_variable(like: Any, rays: Array, field: Field) -> Any:
    """Classes are floats with NaN for no class, as xarray reads them, and are saved as integers."""
    values = np.full(like.shape, np.nan, np.float32)
    values[rays] = field.values
    class_type = choose_class_type(field)
    fill = class_type(-1) if class_type else FLOAT_FILL
    # xradar's ODIM writer fails on a field whose encoding has no type.
    encoding = {"dtype": fill.dtype, "_FillValue": fill}
    return type(like)(like.dims, values, dict(field.attributes), encoding)
