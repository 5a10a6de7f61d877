"""A Py-ART Radar holds the rays of all its sweeps in one array, on the range axis of the longest."""

import copy
from collections.abc import Mapping
from typing import Any

import numpy as np

from .._errors import ScanError
from .lost_settings import assume_nexrad_frequency
from .sweep import (
    FLOAT_FILL,
    SETTINGS,
    STALE_AFTER_CORRECTION,
    Array,
    Field,
    ReturnedField,
    Sweep,
    SweepResult,
    choose_class_type,
    choose_free_name,
    convert_setting,
    convert_to_floats,
    decode_text,
    drop_empty_fields,
    find_pointed_rays,
    warn_of_skipped_rays,
)

# Py-ART masks no echo and not measured alike. In these formats nearly every masked gate had no echo.
NO_ECHO_CONTAINERS = ("nexrad", "sigmet", "gamic", "odim", "rainbow")
SWEEP_SETTINGS = ("sweep_mode", "prt_mode", "polarization_mode")
# Only some versions of numpy have types for this constructor.
MaskedArray: Any = np.ma.MaskedArray


class PyartScan:
    def __init__(self, radar: Any) -> None:
        self.radar = radar
        self.radar_name = decode_text(radar.metadata.get("instrument_name", ""))
        self.container = decode_text(radar.metadata.get("original_container", "")).lower()
        self.shape = (len(radar.azimuth["data"]), len(radar.range["data"]))
        if not radar.fields:
            raise ScanError("the Radar has no fields")
        for name, field in radar.fields.items():
            if (shape := np.shape(field["data"])) != self.shape:
                raise ScanError(f'the Radar has {self.shape} rays and gates, but "{name}" has {shape}')
        self.sweeps = [self.extract_sweep(index) for index in range(len(radar.sweep_start_ray_index["data"]))]
        warn_of_skipped_rays(self.shape[0] - sum(len(sweep.rays) for sweep in self.sweeps))
        if self.container.startswith("nexrad"):
            assume_nexrad_frequency(self.sweeps, self.radar_name)

    def extract_sweep(self, index: int) -> Sweep:
        radar = self.radar
        first, last = (
            int(ends["data"][index]) for ends in (radar.sweep_start_ray_index, radar.sweep_end_ray_index)
        )
        azimuth_deg, elevation_deg, time = (
            convert_to_floats(axis["data"]) for axis in (radar.azimuth, radar.elevation, radar.time)
        )
        rays = first + find_pointed_rays(azimuth_deg[first : last + 1], elevation_deg[first : last + 1])
        if len(rays) == 0:
            raise ScanError(f"sweep {index} of the Radar has no ray with an azimuth and an elevation")
        fields = drop_empty_fields(
            {
                name: Field(convert_to_floats(field["data"][rays], np.float32), field)
                for name, field in radar.fields.items()
            }
        )
        if self.container.startswith(NO_ECHO_CONTAINERS):
            for field in fields.values():
                field.no_echo = np.isnan(field.values)
        return Sweep(
            rays=rays,
            azimuth_deg=azimuth_deg[rays],
            elevation_deg=elevation_deg[rays],
            range_m=convert_to_floats(radar.range["data"]),
            time=time[rays],
            time_units=decode_text(radar.time["units"]),
            settings=self.extract_settings(index, rays),
            fields=fields,
        )

    def extract_settings(self, index: int, rays: Array) -> dict[str, Array | str]:
        radar = self.radar
        found = {"fixed_angle": radar.fixed_angle["data"][index]}
        for name in SETTINGS:
            variable = (radar.instrument_parameters or {}).get(name) or getattr(radar, name, None)
            if variable is None:
                found[name] = radar.metadata.get(name) if name in ("platform_type", "primary_axis") else None
                continue
            values = np.atleast_1d(variable["data"])
            if name in SWEEP_SETTINGS:
                found[name] = values[index] if len(values) == len(radar.fixed_angle["data"]) else values[0]
            elif len(values) == self.shape[0]:
                found[name] = values[rays]
            else:
                found[name] = values[index] if len(values) == len(radar.fixed_angle["data"]) else values
        return {
            name: setting for name, value in found.items() if (setting := convert_setting(value)) is not None
        }

    def copy_with(self, results: Mapping[int, SweepResult]) -> Any:
        # Fields that load on demand hold their file, which cannot be copied.
        without_fields = copy.copy(self.radar)
        without_fields.fields = {}
        radar = copy.deepcopy(without_fields)
        radar.fields = {name: copy.deepcopy(dict(field)) for name, field in self.radar.fields.items()}
        added: dict[str, dict[str, Any]] = {}
        for index, result in results.items():
            rays = self.sweeps[index].rays
            for name, returned in result.returned.items():
                update_field(radar.fields[name], rays, returned)
            for name, field in result.added.items():
                if name not in added:
                    added[name] = create_field(field, self.shape)
                data = added[name]["data"]
                has_value = ~np.isnan(field.values)
                data[rays] = np.where(has_value, field.values, data.fill_value)
                data.mask[rays] = ~has_value
        for name in dict.fromkeys(name for result in results.values() for name in result.originals):
            radar.fields[choose_free_name(f"{name}_RAW", radar.fields)] = copy.deepcopy(
                dict(self.radar.fields[name])
            )
        for name, new_field in added.items():
            if name in radar.fields:
                radar.fields[choose_free_name(f"{name}_IN", radar.fields)] = radar.fields.pop(name)
            radar.fields[name] = new_field
        return radar


def update_field(field: dict[str, Any], rays: Array, returned: ReturnedField) -> None:
    if returned.corrected is None and not returned.removed.any():
        return
    data = MaskedArray(field["data"])
    if returned.corrected is not None:
        data = data.astype(np.result_type(data.dtype, np.float32))
        has_value = ~np.isnan(returned.corrected)
        data.data[rays] = np.where(has_value, returned.corrected, data.data[rays])
        for key in STALE_AFTER_CORRECTION:
            field.pop(key, None)
        field["units"] = returned.units
    rows, gates = np.nonzero(returned.removed)
    data[rays[rows], gates] = np.ma.masked
    field["data"] = data


def create_field(field: Field, shape: tuple[int, int]) -> dict[str, Any]:
    class_type = choose_class_type(field)
    fill = class_type(-1) if class_type else FLOAT_FILL
    data = MaskedArray(np.full(shape, fill), mask=True, fill_value=fill)
    return {**field.attributes, "coordinates": "elevation azimuth range", "_FillValue": fill, "data": data}
