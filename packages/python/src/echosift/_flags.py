"""Turns keywords into flags. Each is one word, `--name=value`, so that no value can become a flag."""

import json
import os
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, TypeAlias, TypeGuard

AnyPath: TypeAlias = "str | os.PathLike[str]"
Paths: TypeAlias = "AnyPath | Sequence[AnyPath]"
Sweeps: TypeAlias = "str | int | Iterable[int]"


def is_path(value: object) -> TypeGuard[AnyPath]:
    return isinstance(value, (str, os.PathLike))


def list_items(value: Any) -> list[Any]:
    """Takes nothing, one item or a list of them."""
    if value is None:
        return []
    return list(value) if isinstance(value, (list, tuple)) else [value]


def format_flags(**values: Any) -> list[str]:
    """None and False leave a flag out, and a list repeats it."""
    words = []
    for keyword, value in values.items():
        flag = "--" + keyword.replace("_", "-")
        for item in list_items(value):
            if item is True:
                words.append(flag)
            elif item is not False:
                words.append(f"{flag}={os.fspath(item) if is_path(item) else item}")
    return words


def format_shared_flags(
    settings: Mapping[str, object] | None,
    radar: "AnyPath | None",
    plugins: "Paths | None",
    sweeps: "Sweeps | None",
    jobs: int | None,
) -> list[str]:
    if settings is not None and not isinstance(settings, Mapping):
        raise TypeError('set takes a mapping, such as {"kdp.window": "3 km"}')
    if radar is not None and not is_path(radar):
        raise TypeError("radar takes the name or the file of a radar profile")
    if isinstance(sweeps, Iterable) and not isinstance(sweeps, str):
        sweeps = ",".join(str(number) for number in sweeps)
    assignments = [f"{key}={format_value(value)}" for key, value in (settings or {}).items()]
    return format_flags(set=assignments, radar=radar, plugin=plugins, sweeps=sweeps, jobs=jobs)


def format_value(value: object) -> str:
    """The command reads a value as YAML. JSON is YAML in which every text is quoted, and so stays text."""
    return json.dumps(value, ensure_ascii=False, default=convert_to_plain)


def convert_to_plain(value: Any) -> Any:
    if is_path(value):
        return os.fspath(value)
    if hasattr(value, "tolist"):
        return value.tolist()
    raise TypeError(f"a setting cannot be of the type {type(value).__name__}")
