"""Takes the values out of xradar's variables, and finds the gates that had no echo."""

from typing import Any

import numpy as np

from .sweep import Array, Field

# A NEXRAD moment has these two flags below its values, and the clutter filter's power has eight.
NEXRAD_FLAG_COUNT = 2
NEXRAD_CCORH_FLAG_COUNT = 8
# What IRIS's code 0 gives when it is decoded as a value, in 8 bits and in 16.
IRIS_NO_ECHO = {"DB": (-32, -327.68), "SNR": (-32, -327.68), "ZDR": (-8, -327.68), "WRAD": (0,)}


def identify_engine(node: Any) -> str | None:
    """The reader that made a sweep. Many operations drop its name, but leave other traces."""
    if engine := node.encoding.get("engine"):
        return str(engine)
    if getattr(node, "root", node).attrs.get("source") == "Sigmet":
        return "iris"
    packing = node.variables["DBZH"].encoding if "DBZH" in node.variables else {}
    is_nexrad = [packing.get(key) for key in ("scale_factor", "add_offset", "_FillValue")] == [0.5, -33, None]
    return "nexradlevel2" if is_nexrad else None


def extract_field(name: str, variable: Any, rays: Array, engine: str | None) -> Field:
    """xradar decodes the code for no echo as a number in ODIM, NEXRAD and IRIS, and masks it in others."""
    storage = {**variable.encoding, **variable.attrs}
    gain, offset = storage.get("scale_factor", 1), storage.get("add_offset", 0)
    values = np.asarray(variable.values)[rays].astype(np.float64)
    # With `mask_and_scale=False` the variable still holds its stored codes.
    for key in ("_FillValue", "missing_value"):
        if variable.attrs.get(key) is not None:
            values[np.isin(values, variable.attrs[key])] = np.nan
    values = values * variable.attrs.get("scale_factor", 1) + variable.attrs.get("add_offset", 0)
    codes = (values - offset) / gain
    if np.dtype(storage.get("dtype", variable.dtype)).kind in "iu":
        codes = np.rint(codes)

    undetect = storage.get("_Undetect")
    no_echo = None
    if engine == "rainbow" or (undetect is not None and undetect == storage.get("_FillValue")):
        no_echo = np.isnan(values)
    elif undetect is not None and ("dtype" in storage or "scale_factor" in storage):
        no_echo = np.isclose(codes, undetect, rtol=1e-6, atol=0)
    elif engine == "nexradlevel2" and "scale_factor" in storage:
        no_echo = codes == 0
        values[codes < (NEXRAD_CCORH_FLAG_COUNT if name == "CCORH" else NEXRAD_FLAG_COUNT)] = np.nan
    elif engine == "iris" and variable.dtype.kind == "f":
        no_echo = find_iris_no_echo(name, values)
    if no_echo is not None:
        values[no_echo] = np.nan
    return Field(values.astype(np.float32), variable.attrs, no_echo)


def find_iris_no_echo(name: str, values: Array) -> Array:
    lowest = np.nanmin(values, initial=np.inf)
    if name in ("RHOHV", "SQIH", "PHIDP"):
        # Code 0 lies one step below zero, or is NaN where its square root is taken.
        return np.asarray(np.isnan(values) | ((values < 0) & (values == lowest) & (lowest > -1)))
    flags = next((flags for start, flags in IRIS_NO_ECHO.items() if name.startswith(start)), (-327.68,))
    return np.asarray((values == lowest) & np.isclose(lowest, flags).any())


def mark_iris_zeros(fields: dict[str, Field]) -> None:
    """In 8 bits, xradar gives 0 for a velocity or K_DP without echo. Reflectivity tells it from a true 0."""
    reflectivity = fields.get("DBZH") or fields.get("DBTH")
    if reflectivity is None or reflectivity.no_echo is None:
        return
    for field in (fields[name] for name in ("VRADH", "KDP") if name in fields):
        if field.no_echo is not None and not field.no_echo.any():
            field.no_echo = reflectivity.no_echo & (field.values == 0)
            field.values[field.no_echo] = np.nan
