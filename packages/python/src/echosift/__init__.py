"""Weather-radar quality control for files, xradar and Py-ART. The echosift command does all the work."""

from ._compare import compare
from ._errors import CommandNotFoundError, EchosiftError, EchosiftWarning, ScanError, SettingsError
from ._run import clean, run

__version__ = "1.1.0"

__all__ = [
    "CommandNotFoundError",
    "EchosiftError",
    "EchosiftWarning",
    "ScanError",
    "SettingsError",
    "clean",
    "compare",
    "run",
]
