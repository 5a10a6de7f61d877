"""Recovers settings that the readers drop: the wavelength, the beam width and the Nyquist velocity."""

import json
import os
from collections.abc import Sequence
from typing import Any

import numpy as np

from .._command import execute_command, logger
from .sweep import Sweep

SPEED_OF_LIGHT_MPS = 299_792_458
MAX_SITE_ERROR_DEG = 0.001
MAX_ANGLE_ERROR_DEG = 0.05
MAX_SCAN_DURATION_S = 1200
WSR_88D_WAVELENGTH_M = 0.107
TDWR_WAVELENGTH_M = 0.0533
WANTED = {"frequency", "nyquist_velocity"}


def add_settings_from_source(sweeps: Sequence[Sweep], sources: Sequence[object]) -> None:
    """xradar remembers its file. If that is gone, a step that needs a setting says so itself."""
    scans_by_path: dict[str, list[Any]] = {}
    for sweep, source in zip(sweeps, sources):
        if WANTED <= sweep.settings.keys() or not isinstance(source, (str, os.PathLike)):
            continue
        path = os.path.abspath(source)
        if path not in scans_by_path:
            scans_by_path[path] = inspect_file(path) if os.path.isfile(path) else []
        for scan in scans_by_path[path]:
            if is_same_scan(scan, sweep):
                for name, value in list_settings(scan, sweep).items():
                    if value:
                        sweep.settings.setdefault(name, np.array([value], np.float64))


def assume_nexrad_frequency(sweeps: Sequence[Sweep], station: str) -> None:
    """The stations that start with T are TDWRs, except for the WSR-88D of San Juan."""
    wavelength_m = (
        TDWR_WAVELENGTH_M if station.startswith("T") and station != "TJUA" else WSR_88D_WAVELENGTH_M
    )
    if not any("frequency" in sweep.settings for sweep in sweeps):
        logger.info("the scan has no wavelength, so %.1f cm is assumed", 100 * wavelength_m)
        for sweep in sweeps:
            sweep.settings["frequency"] = np.array([SPEED_OF_LIGHT_MPS / wavelength_m])


def inspect_file(path: str) -> list[Any]:
    try:
        return list(json.loads(execute_command(["inspect", "--json", "--", path]).stdout)["scans"])
    except (ValueError, KeyError):
        return []


def read_number(sweep: Sweep, name: str) -> float:
    value = sweep.settings.get(name, "")
    return np.nan if isinstance(value, str) else float(value[0])


def is_same_scan(scan: Any, sweep: Sweep) -> bool:
    """A file such as latest.h5 may hold another scan by now."""
    site = scan.get("site") or {}
    return bool(
        np.any(np.abs(sweep.time - scan.get("startTimeMs", np.nan) / 1000) < MAX_SCAN_DURATION_S)
    ) and all(
        abs(site.get(f"{name}Deg", np.nan) - read_number(sweep, name)) < MAX_SITE_ERROR_DEG
        for name in ("latitude", "longitude")
    )


def list_settings(scan: Any, sweep: Sweep) -> dict[str, float | None]:
    """The Nyquist velocity is taken only if the file's sweeps at this angle agree on it."""
    angle_deg = read_number(sweep, "sweep_fixed_angle")
    nyquists_mps = {
        stated.get("nyquistMps")
        for stated in scan["sweeps"]
        if abs(stated["fixedAngleDeg"] - angle_deg) < MAX_ANGLE_ERROR_DEG
    }
    return {
        "frequency": scan.get("wavelengthM") and SPEED_OF_LIGHT_MPS / scan["wavelengthM"],
        "radar_beam_width_h": scan.get("beamWidthDeg"),
        "nyquist_velocity": nyquists_mps.pop() if len(nyquists_mps) == 1 else None,
    }
