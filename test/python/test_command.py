import os
import shutil
import subprocess
import sys
import warnings
from pathlib import Path

import pytest
from conftest import COMMAND
from stand_ins import PROBE, make_sweep

import echosift


def test_a_path_gives_the_path_of_its_output_and_its_name_stays_text(odim_file):
    name = "-x $(touch made); é.h5"
    shutil.copy(odim_file, name)
    with pytest.warns(echosift.EchosiftWarning, match="is taken by a file"):
        written = echosift.run(name, "convert", format="odim", output=".")
    assert isinstance(written, str) and os.path.isabs(written)
    assert sorted(os.listdir()) == sorted([".echosift", name, os.path.basename(written)])
    assert Path(name).read_bytes() == odim_file.read_bytes()
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        assert echosift.run(Path(name), "convert", format="odim", output=".") == Path(written)


def test_a_folder_gives_the_output_folder(odim_file):
    os.mkdir("scans")
    shutil.copy(odim_file, "scans")
    assert (echosift.run(Path("scans"), "convert") / "scan.nc").is_file()


def test_a_bad_file_in_a_list_raises_with_the_outputs_of_the_others(odim_file):
    Path("bad.h5").write_text("not a scan")
    with pytest.raises(echosift.ScanError, match="^bad.h5: ") as caught:
        echosift.run([odim_file, "bad.h5"], "convert")
    assert caught.value.partial == [Path("echosift-out/scan.nc").resolve()]


def test_a_wrong_setting_has_our_message_and_text_is_not_read_as_yaml():
    with pytest.raises(echosift.SettingsError, match=r'unknown step "kpd"'):
        echosift.run("scan.h5", "paper", set={"kpd.window": "3 km"})
    with pytest.raises(echosift.SettingsError, match=r'unknown.* "a: \[b # c"'):
        echosift.run("scan.h5", "paper", set={"kdp.use": "a: [b # c"})


def test_compare_scores_data_in_memory_and_names_it_by_its_place():
    sweep = make_sweep()
    sweep["MANUAL"] = (sweep.DBZH >= 30).where(sweep.DBZH.notnull()).astype(float)
    sweep.MANUAL.attrs = {"flag_values": [0, 1], "flag_meanings": "rain clutter"}
    with pytest.raises(echosift.ScanError, match="gone.h5") as caught:
        echosift.compare([PROBE, "gabella"], [sweep, "gone.h5"], labels="MANUAL")
    scores = caught.value.partial
    assert scores["gates"]["clutter"] == (sweep.DBZH >= 30).sum()
    assert scores["arms"][0]["skill"] == 1
    assert "inputs[0]" in str(scores) and "echosift-" not in str(scores)
    assert os.listdir() == []


def test_the_command_is_found_on_the_path_or_as_a_command_line(tmp_path, monkeypatch):
    (tmp_path / "node").symlink_to(shutil.which("node"))
    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.setenv("ECHOSIFT_COMMAND", f"node '{COMMAND}'")
    with pytest.raises(echosift.ScanError, match="gone.h5: there is no such file"):
        echosift.run("gone.h5", "convert")
    monkeypatch.delenv("ECHOSIFT_COMMAND")
    with pytest.raises(echosift.CommandNotFoundError, match="ECHOSIFT_COMMAND"):
        echosift.clean("scan.h5")
    (tmp_path / "echosift").write_text("#!/bin/sh\necho out of memory >&2\nexit 134\n")
    (tmp_path / "echosift").chmod(0o755)
    with pytest.raises(echosift.EchosiftError, match="exit code 134\nout of memory"):
        echosift.clean("scan.h5")


def test_it_imports_with_the_standard_library_alone():
    source = Path(echosift.__file__).parents[1]
    script = f"import sys; sys.path.append({str(source)!r}); import echosift; print(echosift.clean.__name__)"
    assert subprocess.check_output([sys.executable, "-BIS", "-c", script], text=True) == "clean\n"
