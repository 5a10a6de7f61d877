import re
import shutil
import sys
from pathlib import Path
from types import SimpleNamespace

import pytest
from stand_ins import Radar, make_sweep, make_tree

PAGE = Path(__file__).parents[2] / "docs/python.md"


@pytest.mark.filterwarnings("ignore::echosift.EchosiftWarning")
def test_the_examples_run(odim_file, monkeypatch, capsys):
    names = {"DBZH": "reflectivity", "ZDR": "ZDR", "RHOHV": "RHOHV", "PHIDP": "differential_phase"}
    readers = SimpleNamespace(
        open_odim_datatree=lambda _: make_tree(make_sweep()), read=lambda _: Radar([make_sweep()], names)
    )
    for module in ("xradar", "pyart"):
        monkeypatch.setitem(sys.modules, module, SimpleNamespace(io=readers))
    shutil.copy(odim_file, "scan.h5")
    blocks = re.findall(r'^```(\w+)(?: title="(.*?)")?\n(.*?)^```', PAGE.read_text(), re.M | re.S)
    for _, name, text in blocks:
        if name:
            Path(name).write_text(text)
    variables = {}
    exec("\n".join(text for language, _, text in blocks if language == "python"), variables)

    assert variables["cleaned"]["sweep_0"]["ECHO_CLASS"].notnull().any()
    assert variables["result"].fields["KDP_EST"]["data"].shape == (24, 20)
    assert Path(variables["path"]).is_file()
    assert re.search(r"^paper -?[\d.]+\nrobust -?[\d.]+$", capsys.readouterr().out, re.M)
