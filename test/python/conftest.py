import os
import subprocess
import tempfile
from pathlib import Path

import pytest

COMMAND = Path(__file__).parents[2] / "dist/echosift.js"
os.environ["ECHOSIFT_COMMAND"] = str(COMMAND)


@pytest.fixture(autouse=True)
def work_in_empty_folder(tmp_path_factory, tmp_path, monkeypatch):
    """Also checks that no call leaves a temporary file behind."""
    temporary = tmp_path_factory.mktemp("temporary")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(tempfile, "tempdir", str(temporary))
    yield
    assert list(temporary.iterdir()) == []


@pytest.fixture(scope="session")
def odim_file(tmp_path_factory):
    """A simulated X-band scan."""
    folder = tmp_path_factory.mktemp("simulated")
    for line in (
        "simulate scan -o . --rays 60 --gates 120 --gate-spacing 400m --pulses 16",
        "run scan.iwrf_ts -p iq-filter --format odim -o . --set outputs.ECHO_CLASS=null",
    ):
        subprocess.run(["node", COMMAND, *line.split()], cwd=folder, check=True, capture_output=True)
    return folder / "scan.h5"
