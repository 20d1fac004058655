"""The package against the command, on maps whose basin means are known."""

import inspect
import json
import os
import signal
import subprocess
import sys
import time

import geopandas
import numpy as np
import pandas as pd
import pytest
import xarray as xr
from shapely.geometry import box

import massflux
from massflux_command import program

pytestmark = pytest.mark.filterwarnings("ignore::massflux.MassFluxWarning")

MONTHS = pd.date_range("2010-01-01", periods=40, freq="MS")
YEARS = np.asarray((MONTHS + pd.Timedelta(days=15) - MONTHS[0]).days) / 365.25
WAVE = 5 * np.sin(2 * np.pi * YEARS)


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("with a space")


@pytest.fixture(scope="module")
def grace(folder):
    """Fields of degree 6 that have noise, a trend and an annual wave, filtered."""
    random = np.random.default_rng(1)
    terms = [(n, m) for n in range(2, 7) for m in range(n + 1)]
    trend, wave = 1e-10 * random.normal(size=(2, len(terms), 2))
    (folder / "fields").mkdir()
    for month, years in zip(MONTHS, YEARS, strict=True):
        values = trend * years + wave * np.sin(2 * np.pi * years) + 1e-11 * random.normal(size=trend.shape)
        head = "earth_gravity_constant 3.986004415e14\nradius 6378136.3\nmax_degree 6\nerrors no\nend_of_head\n"
        rows = (f"gfc {n} {m} {c} {s if m else 0}\n" for (n, m), (c, s) in zip(terms, values, strict=True))
        (folder / f"fields/{month:%Y-%m}.gfc").write_text(f"modelname made_{month:%Y-%m}\n{head}{''.join(rows)}")
    return massflux.filter(folder / "fields", output=folder / "grace.nc", gia="none", grid=5)


@pytest.fixture(scope="module")
def model():
    """The same wave in every cell, in mm."""
    axes = {"time": MONTHS, "lat": np.arange(-87.5, 90, 5), "lon": np.arange(-177.5, 180, 5)}
    return xr.DataArray(10 * WAVE[:, None, None] * np.ones((36, 72)), axes, attrs={"units": "mm"})


def test_numbers_are_the_commands(grace, folder):
    line = [program(), "series", grace.path, "--basin", "amazon", "--period", "2010/2012", "-o", folder / "own.csv"]
    summary = json.loads(subprocess.run([*line, "--json"], check=True, capture_output=True).stdout)["basins"][0]
    table = pd.read_csv(folder / "own.csv")

    series = grace.series("amazon", period="2010/2012").sel(basin="amazon")
    np.testing.assert_allclose(series.lwe_thickness, table.lwe_cm, rtol=1e-6)
    np.testing.assert_allclose(series.uncertainty, table.sigma_cm, rtol=1e-6)
    assert series.sizes["draw"] >= 96
    assert grace.trends(["amazon"], period="2010/2012").trend_gt_per_year["amazon"] == summary["trend_gt_per_year"]


def test_every_kind_of_basin_gives_the_same_box(grace):
    maps = grace.maps
    mask = (maps.lat > -10) & (maps.lat < 0) & (maps.lon > -70) & (maps.lon < -55)
    shape = box(-70, -10, -55, 0)
    projected = geopandas.GeoDataFrame({"name": ["--NA"]}, geometry=[shape], crs=4326).to_crs(3857)

    series = grace.series((-70, -55, -10, 0), shape, projected, mask)
    assert list(series.basin.values[1:]) == ["polygon", "--NA", "mask"]
    np.testing.assert_allclose(series.area, 1.837e6, rtol=2e-3)
    np.testing.assert_allclose(series.lwe_thickness, series.lwe_thickness[[0, 0, 0, 0]], atol=1e-3)


def test_edges_of_a_projected_square_stay_straight_in_the_projection(grace):
    square = geopandas.GeoSeries([box(-1e6, -1e6, 1e6, 1e6)], index=["pole"], crs=6932)
    assert grace.trends(square).area_km2["pole"] == pytest.approx(4e6, rel=0.01)


def test_maps_have_western_longitudes(grace):
    stored = xr.load_dataset(grace.path).lwe_thickness.sel(lon=297.5, lat=2.5)
    np.testing.assert_array_equal(grace.maps.lwe_thickness.sel(lon=-62, lat=2, method="nearest"), stored)
    assert float(grace.maps.lon_bounds.min()) == -180


def test_a_model_in_memory_is_subtracted(grace, model):
    total = grace.series("amazon").lwe_thickness[0].values
    expected = total - total.mean() - (WAVE - WAVE.mean())
    for store in (model, pd.Series(10 * WAVE, MONTHS.to_period("M"), name="soil_mm")):
        np.testing.assert_allclose(grace.series("amazon", subtract=store).lwe_thickness[0], expected, atol=1e-4)


def test_a_model_in_memory_is_compared_and_observed(grace, model, folder):
    own = grace.series("amazon").lwe_thickness.sel(basin="amazon")
    expected = np.corrcoef(own, WAVE)[0, 1]
    assert massflux.compare(grace, model, basin=["amazon", "nile"]).correlation["amazon"] == pytest.approx(expected)
    assert massflux.compare(grace, own, basin="amazon")["correlation"] == pytest.approx(1)

    south = model.where(model.lat < 0, 0)
    seen = massflux.observe(south, like=grace, output=folder / "seen.nc").maps.lwe_thickness
    assert abs(np.corrcoef(seen.sel(lon=2.5, lat=-22.5), WAVE)[0, 1]) == pytest.approx(1)


def test_tables(grace):
    assert list(grace.yearly("amazon").index) == [("amazon", year) for year in (2010, 2011, 2012)]
    assert massflux.basins("nile").kind[0] == "river"


def test_refusals_name_the_keyword(grace, folder):
    with pytest.raises(massflux.BadInputError, match=r"Lower the highest degree \(`max_degree`\)") as refusal:
        massflux.filter([folder / "fields"], output=folder / "no.nc", max_degree=30)
    assert "--" not in str(refusal.value)
    with pytest.raises(massflux.BadInputError, match="^`max_degree`: '1' is not a whole number from 2 to 180.$"):
        massflux.filter(folder / "fields", output=folder / "no.nc", max_degree=1)
    with pytest.raises(massflux.BadInputError, match="not a MassFlux result"):
        massflux.open(folder / "fields/2010-01.gfc")


def test_warnings_point_at_the_caller(grace):
    with pytest.warns(massflux.MassFluxWarning, match="luxembourg") as caught:
        grace.series("luxembourg")
    assert {one.filename for one in caught if one.category is massflux.MassFluxWarning} == {__file__}


def test_names_stay_names(grace, folder, monkeypatch):
    monkeypatch.chdir(folder)
    (folder / "--help.nc").symlink_to(grace.path)
    massflux.export("--help.nc", output="--x; touch $HOME.csv")
    assert (folder / "--x; touch $HOME.csv").exists()


def test_a_result_shows_its_span_corrections_and_limits(grace):
    page = massflux.open(grace.path)._repr_html_()
    assert all(words in page for words in ("2010-01-01 to 2013-05-01", "GIA", "Smoothing damps"))


def test_keywords_are_real_and_documented():
    assert inspect.signature(massflux.mascons).parameters["max_degree"].default is None
    assert "max_degree\n        Use the observations up to" in massflux.mascons.__doc__


def test_an_interrupt_stops_the_command_and_leaves_nothing(tmp_path):
    job = "import signal, massflux; signal.signal(2, signal.default_int_handler)\n"
    job += "massflux.simulate(days=60, output='out')"
    (tmp_path / "temporary").mkdir()
    environment = {**os.environ, "TMPDIR": str(tmp_path / "temporary"), "DOTNET_EnableDiagnostics": "0"}
    with subprocess.Popen([sys.executable, "-c", job], cwd=tmp_path, env=environment, stderr=subprocess.PIPE) as python:
        while python.poll() is None and not any("temporary" not in path.parts for path in tmp_path.rglob(".*")):
            time.sleep(0.05)
        python.send_signal(signal.SIGINT)
        assert b"KeyboardInterrupt" in python.communicate()[1]
    assert [path for path in tmp_path.rglob("*") if path.is_file()] == []
