import copy

import numpy as np
import pytest
from numpy.testing import assert_array_equal
from stand_ins import PROBE, Radar, make_sweep, read_facts

import echosift

NAMES = {"DBZH": "reflectivity", "VRADH": "velocity", "ZDR": "corrected_reflectivity", "PHIDP": "mine"}


def read_field(radar, name):
    return radar.fields[name]["data"].astype(float).filled(np.nan)


def test_a_split_cut_keeps_its_names_padding_and_exact_values():
    surveillance, doppler = make_sweep(0.5, 24, 30, 30).drop_vars("VRADH"), make_sweep(0.5, 20, 12)
    radar = Radar([surveillance, doppler], NAMES, original_container="NEXRAD Level II")
    before = copy.deepcopy(radar)
    result = echosift.run(radar, PROBE, set={"mask.originals": True})

    assert isinstance(result, Radar)
    originals = [f"{name}_RAW" for name in NAMES.values()]
    assert set(result.fields) == {*NAMES.values(), *originals, "ECHO_CLASS", "NO_ECHO", "FACTS"}
    assert list(radar.fields) == list(before.fields)
    assert_array_equal(result.azimuth["data"], before.azimuth["data"])
    z = read_field(before, "reflectivity")
    for name in NAMES.values():
        assert_array_equal(read_field(result, name), np.where(z < 30, read_field(before, name), np.nan))
        assert_array_equal(read_field(result, f"{name}_RAW"), read_field(before, name))
        assert_array_equal(read_field(radar, name), read_field(before, name))
        assert {**result.fields[name], "data": None} == {**before.fields[name], "data": None}
    assert_array_equal(read_field(result, "ECHO_CLASS"), np.where(np.isnan(z), np.nan, 1 + (z >= 30)))
    assert_array_equal(read_field(result, "NO_ECHO"), np.isnan(z))
    assert result.fields["ECHO_CLASS"]["data"].dtype == np.int8
    assert result.fields["ECHO_CLASS"]["flag_meanings"] == "weather ground_clutter"
    facts = [read_facts(result.fields["FACTS"]["data"][ray]) for ray in (0, 24)]
    assert [(each["nyquist"], each["has_velocity"]) for each in facts] == [(12, 0), (10, 1)]
    assert facts[0]["wavelength"] == pytest.approx(0.107)


def test_an_output_does_not_take_the_place_of_the_field_that_it_was_made_from():
    radar = Radar([make_sweep(120, mode="rhi")], {"DBZH": "reflectivity", "VRADH": "corrected_velocity"})
    settings = {"mask": None, "outputs.COPY": "read.DBZH", "outputs.VRADDH": "probe.noEcho"}
    with pytest.warns(echosift.EchosiftWarning, match="VRADDH"):
        result = echosift.run(radar, PROBE, set=settings)
    for name in radar.fields:
        assert_array_equal(read_field(result, name), read_field(radar, name))
    assert_array_equal(read_field(result, "COPY"), read_field(radar, "reflectivity").astype("float32"))
    assert not read_field(result, "VRADDH").any()
    assert read_facts(result.fields["FACTS"]["data"][0])["is_rhi"] == 1


def test_clean_removes_what_its_classes_say():
    radar = Radar([make_sweep()], NAMES)
    result = echosift.clean(radar, threshold=0.3, keep_originals=True)
    classes = result.fields["ECHO_CLASS"]
    weather = classes["flag_values"][classes["flag_meanings"].split().index("weather")]
    is_weather = read_field(result, "ECHO_CLASS") == weather
    assert_array_equal(read_field(result, "mine"), np.where(is_weather, read_field(radar, "mine"), np.nan))
    assert {"QIND", "reflectivity_RAW"} <= set(result.fields)


def test_a_fault_names_the_radar_and_not_a_temporary_file():
    with pytest.raises(echosift.ScanError, match="^the Radar: .*DBZH"):
        echosift.run(Radar([make_sweep()], {"VRADH": "velocity"}), PROBE)
