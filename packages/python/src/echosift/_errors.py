import inspect
import warnings
from typing import Any


class EchosiftError(Exception):
    """The base of the package's exceptions. It is raised itself when the command ends abnormally."""


class CommandNotFoundError(EchosiftError):
    """The echosift command is not installed, or cannot be started."""


class SettingsError(EchosiftError):
    """A pipeline, profile, setting or argument is wrong, and nothing was run."""


class ScanError(EchosiftError):
    """A scan could not be read or processed. `partial` is the result of the other scans, if there is one."""

    def __init__(self, message: str, partial: Any = None) -> None:
        super().__init__(message)
        self.partial = partial


class EchosiftWarning(UserWarning):
    """A reason to doubt the result, such as a damaged file."""


def warn_caller(message: str) -> None:
    """Attributes the warning to the first line outside this package."""
    frame, level = inspect.currentframe(), 1
    while frame and frame.f_globals.get("__name__", "").partition(".")[0] == "echosift":
        frame, level = frame.f_back, level + 1
    warnings.warn(message, EchosiftWarning, stacklevel=level)
