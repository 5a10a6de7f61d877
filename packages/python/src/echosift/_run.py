import os
import tempfile
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, TypeVar, cast

from ._command import call_command
from ._errors import EchosiftError
from ._flags import AnyPath, Paths, Sweeps, format_flags, format_shared_flags, is_path, list_items

Data = TypeVar("Data")

DEFAULT_OUTPUT = "echosift-out"


def clean(
    data: Data,
    *,
    threshold: float | None = None,
    keep_originals: bool = False,
    set: Mapping[str, object] | None = None,
    radar: "AnyPath | None" = None,
    plugins: "Paths | None" = None,
    sweeps: "Sweeps | None" = None,
    jobs: int | None = None,
    output: "AnyPath | None" = None,
    format: str | Sequence[str] | None = None,
) -> Data:
    """Keeps the weather, removes all other echo from every moment, and adds ECHO_CLASS and QIND.

    `threshold` is the least probability of weather that is kept. With `keep_originals`, each moment is also
    returned as it was, as NAME_RAW. The other arguments and the result are those of `run`.
    """
    flags = format_flags(threshold=threshold, keep_originals=bool(keep_originals))
    flags += format_shared_flags(set, radar, plugins, sweeps, jobs)
    return cast(Data, process("clean", data, flags, output, format))


def run(
    data: Data,
    pipeline: AnyPath,
    *,
    set: Mapping[str, object] | None = None,
    radar: "AnyPath | None" = None,
    plugins: "Paths | None" = None,
    sweeps: "Sweeps | None" = None,
    jobs: int | None = None,
    output: "AnyPath | None" = None,
    format: str | Sequence[str] | None = None,
) -> Data:
    """Runs a pipeline, and returns the type that it was given. The input is not changed.

    Args:
        data: A path, a list of paths, an xradar DataTree or sweep, or a Py-ART Radar.
        pipeline: The name of a shipped pipeline, or a YAML file.
        set: Settings, such as `{"kdp.window": "3 km"}`.
        radar: The name or the file of a radar profile.
        plugins: Files or packages of plugins to load.
        sweeps: "all", "lowest", or sweep numbers from 0. In memory, other sweeps are returned as they were.
        jobs: The most threads to use.
        output: For paths, the folder to write to. The default is "echosift-out".
        format: For paths, the formats to write, such as "odim" or ["cfradial", "png"].

    Returns:
        For data in memory, a copy with the pipeline's fields. For a file, the path of its output. For a
        folder or an archive of several scans, the output folder. For a list, all the files written.

    Raises:
        SettingsError: The pipeline or a setting is wrong.
        ScanError: A scan could not be read or processed.
    """
    flags = format_flags(pipeline=pipeline) + format_shared_flags(set, radar, plugins, sweeps, jobs)
    return cast(Data, process("run", data, flags, output, format))


def process(
    command: str, data: Any, flags: list[str], output: "AnyPath | None", formats: str | Sequence[str] | None
) -> Any:
    if is_path(data) or isinstance(data, (list, tuple)):
        return process_files(command, data, flags + format_flags(format=formats), output or DEFAULT_OUTPUT)
    if output is not None or formats is not None:
        raise TypeError("output and format are for paths. Data in memory is returned, not written")
    return process_in_memory(command, data, flags)


def process_files(command: str, given: Any, flags: list[str], output: AnyPath) -> Any:
    paths = list_items(given)
    if not all(map(is_path, paths)):
        raise TypeError("a list may hold only paths. Give data in memory one scan at a time")
    if not paths:
        return given[:]
    outcome = call_command(command, flags + format_flags(output=output), list(map(os.fspath, paths)), {})
    scans = outcome.find_objects("status")
    path_type = str if isinstance(paths[0], str) else Path
    # Absolute paths stay right when a notebook changes its folder.
    written = [path_type(os.path.abspath(path)) for scan in scans for path in scan["outputs"]]
    outcome.raise_on_failure(partial=written)
    if not written:
        raise EchosiftError("the command reported no output")
    if not is_path(given):
        return tuple(written) if isinstance(given, tuple) else written
    return path_type(os.path.abspath(output)) if len(scans) > 1 or os.path.isdir(given) else written[0]


def process_in_memory(command: str, data: Any, flags: list[str]) -> Any:
    # Only data in memory needs numpy and netCDF4.
    from ._memory import read_results, wrap_scan, write_sweeps

    scan = wrap_scan(data)
    with tempfile.TemporaryDirectory(prefix="echosift-") as folder:
        path = os.path.join(folder, "scan.nc")
        write_sweeps(path, scan.sweeps, scan.radar_name)
        exchange_flags = format_flags(
            output=os.path.join(folder, "out"), format="cfradial2", set="writers.cfradial2.order=input"
        )
        outcome = call_command(command, flags + exchange_flags, [path], {path: f"the {type(data).__name__}"})
        outcome.raise_on_failure()
        outputs = [written for entry in outcome.find_objects("status") for written in entry["outputs"]]
        if len(outputs) != 1:
            raise EchosiftError(f"wanted one output from the command, found {len(outputs)}")
        return scan.copy_with(read_results(outputs[0], scan.sweeps))
