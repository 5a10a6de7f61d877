import os
import tempfile
from collections.abc import Mapping, Sequence
from typing import Any

from ._command import call_command
from ._errors import EchosiftError
from ._flags import AnyPath, Paths, Sweeps, format_flags, format_shared_flags, is_path, list_items


def compare(
    arms: Paths,
    inputs: object = None,
    *,
    labels: "AnyPath | None" = None,
    clear_air: object = None,
    rain: object = None,
    blind: bool = False,
    pipeline: "AnyPath | None" = None,
    vary: str | None = None,
    seed: int | None = None,
    set: Mapping[str, object] | None = None,
    radar: "AnyPath | None" = None,
    plugins: "Paths | None" = None,
    sweeps: "Sweeps | None" = None,
    jobs: int | None = None,
    output: "AnyPath | None" = None,
) -> dict[str, Any]:
    """Scores pipelines or rule sets on the same scans, and returns the data of `echosift compare --json`.

    Args:
        arms: Names or files of pipelines or rule sets. The first is the baseline.
        inputs: One scan or a list, each a path or data in memory. So are `clear_air` and `rain`.
        labels: A regions file or a folder of them, "doppler-filter", "truth", or the name of a field.
        output: The folder for the report. Without it, nothing is written.

    The other keywords are the command's flags, or those of `run`.

    Raises:
        SettingsError: An arm or a setting is wrong.
        ScanError: A scan could not be used. Its `partial` holds the scores of the others.
    """
    flags = format_flags(labels=labels, blind=bool(blind), pipeline=pipeline, vary=vary, seed=seed)
    flags += format_shared_flags(set, radar, plugins, sweeps, jobs)
    with tempfile.TemporaryDirectory(prefix="echosift-") as folder:
        labels_by_path: dict[str, str] = {}
        flags += format_flags(
            input=write_inputs(list_items(inputs), folder, "inputs", labels_by_path),
            clear_air=write_inputs(list_items(clear_air), folder, "clear_air", labels_by_path),
            rain=write_inputs(list_items(rain), folder, "rain", labels_by_path),
            output=output or os.path.join(folder, "out"),
            show=None if output else 0,
        )
        outcome = call_command("compare", flags, list(map(os.fspath, list_items(arms))), labels_by_path)
    reports = [replace_paths(report, labels_by_path) for report in outcome.find_objects("software")]
    outcome.raise_on_failure(partial=reports[-1] if reports else None)
    if not reports:
        raise EchosiftError("the command printed no scores")
    return dict(reports[-1])


def write_inputs(
    scans: Sequence[Any], folder: str, keyword: str, labels_by_path: dict[str, str]
) -> list[str]:
    """The path of each scan. Those in memory are written into the folder, and added to `labels_by_path`."""
    paths = []
    for index, data in enumerate(scans):
        if is_path(data):
            paths.append(os.fspath(data))
            continue
        from ._memory import wrap_scan, write_sweeps

        scan, label = wrap_scan(data), f"{keyword}[{index}]"
        path = os.path.join(folder, label)
        write_sweeps(path, scan.sweeps, scan.radar_name)
        labels_by_path[path] = label
        paths.append(path)
    return paths


def replace_paths(value: Any, labels_by_path: Mapping[str, str]) -> Any:
    """The report must not name temporary files."""
    if isinstance(value, dict):
        return {key: replace_paths(item, labels_by_path) for key, item in value.items()}
    if isinstance(value, list):
        return [replace_paths(item, labels_by_path) for item in value]
    if isinstance(value, str):
        for path, label in labels_by_path.items():
            value = value.replace(path, label)
    return value
