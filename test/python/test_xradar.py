import json
import subprocess

import numpy as np
import pytest
import xarray as xr
from conftest import COMMAND
from numpy.testing import assert_allclose, assert_array_equal
from stand_ins import PROBE, DataTree, make_sweep, make_tree, read_facts

import echosift


def assert_masked_by_probe(given, result, names=("DBZH", "VRADH", "PHIDP")):
    z = given["DBZH"].values
    assert_array_equal(result["ECHO_CLASS"], np.where(np.isnan(z), np.nan, 1 + (z >= 30)))
    for name in names:
        assert_array_equal(result[name], np.where(z < 30, given[name], np.nan))
        assert result[name].attrs == given[name].attrs


def test_a_top_down_volume_keeps_its_sweeps_rays_and_exact_values():
    sweeps = [make_sweep(9, 20, 10, 60), make_sweep(120, 16, 30, 30, "rhi"), make_sweep(0.5)]
    sweeps[2]["nyquist_velocity"] = ("azimuth", np.full(24, 8.0))
    sweeps[2].encoding["engine"] = "cfradial1"
    before = [sweep.copy(deep=True) for sweep in sweeps]
    result = echosift.run(make_tree(*sweeps), PROBE)

    assert isinstance(result, DataTree)
    for sweep, original, node in zip(sweeps, before, result.children.values(), strict=True):
        assert_masked_by_probe(original, node)
        assert node.dataset.coords.to_dataset().identical(original.coords.to_dataset())
        assert sweep.identical(original)
    assert result["sweep_2"].encoding == {"engine": "cfradial1"}
    classes = result["sweep_0"]["ECHO_CLASS"]
    assert (list(classes.flag_values), classes.flag_meanings) == ([1, 2], "weather ground_clutter")
    rhi, ppi = (read_facts(result[name]["FACTS"].values[0]) for name in ("sweep_1", "sweep_2"))
    assert (rhi["is_rhi"], rhi["fixed_angle"]) == (1, 120)
    assert (ppi["is_rhi"], ppi["nyquist"], ppi["altitude"]) == (0, 8, 900)
    assert ppi["wavelength"] == pytest.approx(299792458 / 5.6e9)


def test_sweeps_that_are_not_chosen_are_copied():
    tree = make_tree(make_sweep(9, 20, 10), make_sweep(0.5, second=30))
    result = echosift.run(tree, PROBE, sweeps="lowest")
    assert_masked_by_probe(tree["sweep_1"], result["sweep_1"])
    assert result["sweep_0"].dataset.identical(tree["sweep_0"].dataset)
    assert not np.shares_memory(result["sweep_0"]["DBZH"].values, tree["sweep_0"]["DBZH"].values)


def test_odd_fields_and_rays_come_back_as_they_were_given():
    sweep = make_sweep()
    sweep["my field/é"] = sweep.ZDR.T
    sweep["ECHO_CLASS"] = sweep.ZDR.fillna(0).astype("int8")
    sweep["elevation"].values[5] = np.nan
    with pytest.warns(echosift.EchosiftWarning) as caught:
        result = echosift.run(sweep, PROBE, set={"mask.originals": True})

    assert [str(each.message) for each in caught if each.filename == __file__] == [
        "rays that have no angles or lie in no sweep are returned as they were (1 in all)",
        "the Dataset: the input has a field ECHO_CLASS too; it is kept as ECHO_CLASS_IN",
    ]
    is_kept = (sweep.DBZH < 30) | sweep.elevation.isnull()
    assert result["my field/é"].identical(sweep["my field/é"].where(is_kept))
    assert result["my field/é_RAW"].variable.identical(sweep["my field/é"].variable)
    assert result.ECHO_CLASS_IN.variable.identical(sweep.ECHO_CLASS.variable)
    assert result.ECHO_CLASS[5].isnull().all()


@pytest.mark.parametrize(
    "engine, attributes, encoding, no_echo_dbz",
    [
        ("odim", {"_Undetect": 0.0}, {"scale_factor": 0.5, "add_offset": -10.0, "_FillValue": 255}, -10),
        ("nexradlevel2", {}, {"scale_factor": 0.5, "add_offset": -33.0}, -33),
        ("iris", {}, {}, -32),
    ],
)
def test_no_echo_is_not_taken_for_a_number_and_removed_gates_survive_saving(
    engine, attributes, encoding, no_echo_dbz
):
    sweep = make_sweep()
    sweep["DBZH"] = sweep.DBZH.fillna(1).round().assign_attrs(attributes, units="dBZ")
    sweep.DBZH.values[4, :2] = no_echo_dbz
    sweep.DBZH.encoding = {**encoding, "dtype": np.dtype("uint8" if encoding else "float32")}
    sweep.encoding["engine"] = engine
    result = echosift.run(sweep, PROBE)

    assert_array_equal(result.NO_ECHO, sweep.DBZH == no_echo_dbz)
    assert sweep.DBZH.encoding.items() <= result.DBZH.encoding.items()
    result.to_netcdf("saved.nc")
    with xr.open_dataset("saved.nc") as saved:
        assert_array_equal(saved.DBZH, sweep.DBZH.where(sweep.DBZH < 30))
        assert_array_equal(saved.ECHO_CLASS, result.ECHO_CLASS)


def test_a_profile_corrects_the_values(tmp_path):
    (tmp_path / "radar.yaml").write_text("version: 1\ncalibration: { zdr-offset: 1 dB }\n")
    sweep = make_sweep()
    sweep.ZDR.encoding = {"dtype": np.dtype("uint8"), "scale_factor": 0.02, "add_offset": -1}
    result = echosift.run(sweep, PROBE, radar="radar.yaml")
    assert_allclose(result.ZDR, (sweep.ZDR - 1).where(sweep.DBZH < 30), atol=1e-6)
    assert result.ZDR.encoding == {"dtype": "float64", "_FillValue": -9999}
    assert result.FACTS.encoding["dtype"] == "float32"
    assert_masked_by_probe(sweep, result)


def test_lost_settings_are_read_from_the_file_while_it_holds_the_same_scan(odim_file):
    printed = subprocess.check_output(["node", COMMAND, "inspect", "--json", odim_file])
    (scan,) = json.loads(printed)["scans"]
    site = {name: scan["site"][f"{name}Deg"] for name in ("latitude", "longitude")}
    sweep = make_sweep(scan["sweeps"][0]["fixedAngleDeg"]).assign_coords(site)
    sweep.encoding["source"] = str(odim_file)
    sweep["time"].values[:] = np.datetime64(round(scan["startTimeMs"]), "ms")
    facts = read_facts(echosift.run(sweep, PROBE).FACTS.values[0])
    assert facts["nyquist"] == pytest.approx(scan["sweeps"][0]["nyquistMps"])
    assert facts["wavelength"] == pytest.approx(scan["wavelengthM"])

    sweep["time"].values[:] += np.timedelta64(1, "h")
    assert np.isnan(read_facts(echosift.run(sweep, PROBE).FACTS.values[0])["nyquist"])


def test_what_is_not_a_scan_is_refused():
    with pytest.raises(echosift.ScanError, match="sweep 0 has no elevation"):
        echosift.clean(make_sweep().drop_vars("elevation"))
    with pytest.raises(echosift.ScanError, match="one scan at a time"):
        echosift.clean(make_sweep().expand_dims(volume_time=2))
    with pytest.raises(TypeError, match="found DataArray"):
        echosift.clean(make_sweep().DBZH)
