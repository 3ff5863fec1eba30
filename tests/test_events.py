"""Lasting change: the model on made-up histories, and the job from files to files."""

import datetime as dt
import shutil

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from osgeo import ogr
from sites import Recorder, read, rows_of

from fmmesma.core import InputError, find_events, unmix_series
from fmmesma.core.change import events
from fmmesma.core.change.calendar import UNDATED_DAYS, Calendar
from fmmesma.core.change.observations import NO_DATA, from_abundances
from fmmesma.core.evaluation.archive import THINNINGS
from fmmesma.core.jobs.simulate import Kind, Simulation, simulate

YEARS = np.arange(0, 8 * 365, 16.0)
SUMMER = 0.5 - 0.5 * np.cos(2 * np.pi * YEARS / 365.25)


def bands_for(green, days=None, noise=0.03, pixels=20, share=None, **calendar):
    """EVENTS of noisy copies of one history of two classes, with dates counted from 1."""
    green = np.array(green, float)[:, None]
    green = green + np.random.default_rng(0).normal(0, noise, (len(green), pixels))
    stored = np.array([from_abundances(np.array([own, 1 - own])) for own in green])
    is_dated = days is not None
    days = days if is_dated else UNDATED_DAYS * np.arange(len(green))
    finder = events.Finder(days, 2, Calendar(days[-1], is_dated, **calendar), share)
    clear = (stored[:, -1] != NO_DATA).sum(axis=0)
    return events.as_bands(finder.all_events(stored), range(1, len(green) + 1), clear)


def alike(bands, *which):
    """The values of these bands, which all copies must share."""
    assert (bands[list(which)] == bands[list(which), :1]).all()
    return bands[list(which), 0].tolist()


@pytest.mark.parametrize(
    ("green", "count", "date", "pending"),
    [
        ([0.9, 0.1, 0.1], 1, 2, 0),
        ([0.9, 0.9, 0.1], 0, 0, 3),
        ([0.9] * 6 + [0.1] * 2, 1, 7, 0),
        ([0.9] * 4 + [0.1] + [0.9] * 4, 0, 0, 0),
        ([0.9] * 4 + [0.1] * 2 + [0.9] * 4, 0, 0, 0),
        ([0.1] + [0.9] * 11, 0, 0, 0),
        ([0.9] * 4 + [np.nan] * 3 + [0.1] * 4, 1, 8, 0),
        ([0.9] * 7 + [0.1] * 7 + [0.6] * 7, 2, 8, 0),
    ],
)
def test_a_short_undated_series(green, count, date, pending):
    found = alike(bands_for(green), events.COUNT, events.LARGEST, events.PENDING)
    assert found == [count, date, pending]


@pytest.mark.parametrize(
    "green",
    [
        0.1 + 0.8 * SUMMER,
        np.where(SUMMER > 0.6, 0.9, 0.1),
        np.where((YEARS > 1000) & (YEARS < 1130), 0.1, 0.9),
        np.linspace(0.05, 0.95, len(YEARS)),
        np.where(np.random.default_rng(1).random(len(YEARS)) < 0.15, 0, 0.9),
    ],
    ids=["seasons", "crops", "flood", "trend", "clouds"],
)
@pytest.mark.parametrize("dates", [23, 40, len(YEARS)])
def test_what_comes_back_or_creeps_is_no_event(green, dates):
    assert not bands_for(green[:dates], YEARS[:dates])[events.COUNT].any()


@pytest.mark.parametrize("years_to_regrow", [2, 4, 10])
def test_a_felling_that_regrows_is_one_event(years_to_regrow):
    green = np.where(
        YEARS < 900, 0.9, 0.1 + 0.8 * ((YEARS - 900) / 365 / years_to_regrow).clip(0, 1)
    )
    found = alike(bands_for(green, YEARS), events.COUNT, events.LARGEST, events.LOST, events.GAINED)
    assert found == [1, np.argmax(YEARS >= 900) + 1, 1, 2]


def test_a_broadleaf_wood_felled_in_winter_shows_in_spring():
    found = bands_for(np.where(YEARS < 1100, 0.1 + 0.8 * SUMMER, 0.1), YEARS)
    assert alike(found, events.COUNT) == [1]
    assert (np.abs(YEARS[found[events.LARGEST] - 1] - 1160) < 50).all()


@pytest.mark.parametrize(("first_misfit", "count"), [(2, 1), (20, 0)])
def test_a_change_after_the_first_date_lasts_unless_that_date_fits_like_a_cloud(
    first_misfit, count
):
    stored = np.array([[90, 10, first_misfit], [10, 90, 128 + 2], *[[10, 90, 2]] * 6], np.uint8)
    days = 25.0 * np.arange(8)
    found = events.Finder(days, 2, Calendar(days[-1], True)).all_events(stored[..., None])
    assert found.dates[~found.is_pending].tolist() == [1] * count


def test_a_harvested_field_is_not_among_the_true_lasting_changes(tmp_path):
    files = simulate(Simulation(band_count=4), tmp_path).files
    cover, flags = read(files["ABUNDANCES"]), read(files["CHANGE"])
    differs = np.abs(cover[-3:] - cover[:3]).max(axis=0) > 0.01
    assert (flags.any(axis=0) & ~differs).any()
    np.testing.assert_array_equal(read(files["EVENTS"])[events.COUNT] > 0, differs)


def test_one_image_a_year_for_thirty_years():
    green = np.r_[[0.9] * 12, np.linspace(0.1, 0.9, 10), [0.9] * 8]
    assert alike(bands_for(green, 365.0 * np.arange(30)), events.COUNT, events.LARGEST) == [1, 13]


def test_the_least_share_and_time_are_the_users_to_set():
    flood, thinning = (
        np.where((YEARS > 1000) & (YEARS < 1130), 0.1, 0.9),
        0.9 - 0.16 * (YEARS > 900),
    )
    assert alike(bands_for(flood, YEARS, least_days=60), events.FIRST) == [64]
    assert not bands_for(thinning, YEARS)[events.COUNT].any()
    assert alike(bands_for(thinning, YEARS, 0.01, share=0.1), events.COUNT, events.LARGEST) == [
        1,
        58,
    ]
    late = [0.9] * 8 + [0.1] * 3
    assert alike(bands_for(late, least_dates=4), events.COUNT, events.PENDING) == [0, 9]


@given(st.integers(0, 99), st.integers(3, 60), st.integers(1, 30))
def test_a_pixels_events_do_not_depend_on_its_neighbours(seed, dates, cut):
    rng = np.random.default_rng(seed)
    days = np.cumsum(rng.integers(0, 200, dates)).astype(float)
    green = rng.random((4, 31))[np.sort(rng.integers(0, 4, dates))] + rng.normal(
        0, 0.1, (dates, 31)
    )
    green[rng.random(green.shape) < rng.random((dates, 1))] = np.nan
    stored = np.array([from_abundances(np.array([own, 1 - own])) for own in green])
    finder = events.Finder(days, 2, Calendar(np.ptp(days), True))

    def bands(part):
        return events.as_bands(
            finder.all_events(part), range(1, dates + 1), np.full(part.shape[2], 2)
        )

    whole = bands(stored)
    np.testing.assert_allclose(whole[:, :cut], bands(stored[..., :cut]), atol=0)
    assert (whole[events.FIRST] <= whole[events.LARGEST]).all()
    assert (whole[events.LARGEST] <= whole[events.LAST]).all()


@pytest.fixture(scope="module")
def valley(tmp_path_factory):
    folder = tmp_path_factory.mktemp("valley")
    simulate(Simulation(Kind.ARCHIVE, date_count=70, width=60, height=40), folder)
    outputs = {name: folder / f"{name}.tif" for name in ("abundances", "events")}
    unmix_series(folder / "scenes", folder / "library.csv", **outputs)
    return folder


def test_the_simulated_archive_gives_its_truth(valley):
    found, truth = read(valley / "events.tif"), read(valley / "true_events.tif")
    plain = truth[events.MOVED] >= 40
    assert set(np.unique(truth[events.MOVED])) >= {round(100 * own) for own in THINNINGS}
    assert (found[events.LARGEST] == truth[events.LARGEST])[plain].mean() > 0.85
    assert (
        found[[events.COUNT, events.LOST, events.GAINED]][:, plain].T == [1, 1, 2]
    ).mean() > 0.98
    assert np.abs(found[events.MOVED] - truth[events.MOVED])[plain].mean() < 6
    assert found[events.COUNT][truth[events.COUNT] == 0].mean() < 0.005


def test_monitoring_ends_with_the_events_of_a_whole_run(valley, tmp_path):
    scenes, state = sorted((valley / "scenes").glob("*.tif")), tmp_path / "s.fmstate"
    whole, truth = read(valley / "events.tif"), read(valley / "true_events.tif")
    for number, part in enumerate((scenes[:40], scenes[40:41], scenes[41:])):
        outputs = {"abundances": tmp_path / f"a{number}.tif", "state": state}
        outputs |= {"events": tmp_path / f"e{number}.tif"} if number != 1 else {}
        unmix_series(part, valley / "library.csv", resume=state if number else "", **outputs)
    np.testing.assert_array_equal(read(tmp_path / "e2.tif"), whole)
    early, last = read(tmp_path / "e0.tif"), int(scenes[39].stem[6:].replace("-", ""))
    recent = (truth[events.MOVED] == 78) & (truth[events.LARGEST] > last - 300)
    recent &= truth[events.LARGEST] <= last
    assert (
        (early[events.PENDING][recent] > 0).mean() > 0.8 > 0.1 > early[events.COUNT][recent].mean()
    )
    find_events(
        [tmp_path / f"a{n}.tif" for n in (2, 0, 1)], events=tmp_path / "again.tif", threads=1
    )
    np.testing.assert_array_equal(read(tmp_path / "again.tif"), whole)
    state.write_bytes(state.read_bytes()[:-9])
    with pytest.raises(InputError, match="length is wrong"):
        unmix_series(scenes[-1:], valley / "library.csv", resume=state, events=tmp_path / "e.tif")


def test_a_state_without_events_stays_format_1_and_says_what_it_lacks(site):
    scenes, state = site.scenes(), site.folder / "s.fmstate"
    site.unmix(scenes[:1], state=state)
    assert b'"format": 1,' in state.read_bytes()[:40]
    found = site.unmix(scenes[1:], resume=state, outputs=["events"])
    assert "sought from 2019-04-18 on" in found.warnings
    assert found.events[events.COUNT, 12:17, 14:20].all()


def test_with_two_dates_every_flag_is_an_event(site):
    found = site.unmix(site.scenes()[:2], outputs=["events", "change"], neighbourhood=3)
    np.testing.assert_array_equal(found.events[events.COUNT], found.change[0])
    assert found.events[:, 3, 4].tolist()[3:] == [1, 2, 20190418, 20190418, 0]


def test_without_their_folder_the_abundances_serve_alone(valley, tmp_path):
    heard, copy = Recorder(), shutil.copy(valley / "abundances.tif", tmp_path)
    find_events(copy, events=tmp_path / "e.tif", feedback=heard)
    assert "Only the abundances of abundances.tif" in heard.warnings[0]
    assert (read(tmp_path / "e.tif")[0] == read(valley / "events.tif")[0]).mean() > 0.98


@pytest.mark.parametrize("ending", ["gpkg", "shp", "geojson"])
def test_patches_and_the_table_hold_true_hectares(site, run, ending):
    site.classes[:4] = ["forêt'; --"] * 4
    days = [str(dt.date(2019, 1, 1) + dt.timedelta(40 * n)) for n in range(7)]
    scenes = [site.scene(n, name=f"{day}.tif") for n, day in zip((0, 0, 1, 1, 2, 2, 2), days)]
    abundances = run("unmixseries", INPUT=scenes, LIBRARY=site.write_library())["ABUNDANCES"]

    def patches(**settings):
        outputs = {"POLYGONS": site.folder / f"p.{ending}", "TABLE": site.folder / "t.csv"}
        found = run("findevents", INPUT=[abundances], **outputs, **settings)
        dataset = ogr.Open(found["POLYGONS"])
        layer = dataset.GetLayer(0)
        assert layer.GetSpatialRef().GetAuthorityCode(None) == "32632"
        return sorted(list(own.items().values())[1:] for own in layer), rows_of(found["TABLE"])

    (felled, flooded), table = patches()
    assert felled[:2] + flooded[:2] == ["forêt'; --", "soil", "forêt'; --", "water"]
    # UTM's scale on its meridian makes the ground 0.08% larger than the grid.
    assert felled[2:] == [pytest.approx(84, abs=6), pytest.approx(0.8 / 0.9996**2, rel=1e-5), 20]
    assert flooded[3] == pytest.approx(1.2 / 0.9996**2, rel=1e-5)
    assert [(row["date"], float(row["area_ha"])) for row in table] == [
        (days[2], pytest.approx(felled[3])),
        (days[4], pytest.approx(flooded[3])),
    ]
    assert patches(MIN_AREA=1)[0] == patches(GAINED_CLASS=" Water")[0] == [flooded]
    assert patches(LOST_CLASS="soil") == ([], [])


@pytest.mark.parametrize(
    ("wrong", "message"),
    [
        ({"lost_class": "oak"}, "LOST_CLASS cannot be oak. It takes: vegetation, soil, water"),
        ({"min_share": 40}, "MIN_SHARE cannot be 40"),
        ({"polygons": "p.tif"}, "must end in one of .gpkg"),
    ],
)
def test_wrong_settings_are_refused(valley, tmp_path, wrong, message):
    with pytest.raises(InputError, match=message):
        find_events(valley / "abundances.tif", events=tmp_path / "e.tif", **wrong)


def test_parts_that_overlap_are_refused(valley, tmp_path):
    with pytest.raises(InputError, match="does not continue"):
        find_events([valley / "abundances.tif"] * 2, events=tmp_path / "e.tif")


@pytest.mark.parametrize("reference", ["true_events.tif", "true_change.tif"])
def test_assess_takes_events(valley, run, reference):
    found = run("assess", INPUT=valley / "events.tif", REFERENCE=valley / reference)
    ours, truth = read(valley / "events.tif"), read(valley / "true_events.tif")
    changed = truth[events.COUNT] > 0
    assert found["PD"] == pytest.approx((ours[events.COUNT][changed] > 0).mean())
    assert found["RIGHT_DATE"] == pytest.approx((ours[1] == truth[1])[changed].mean())


def test_the_real_archive_shows_the_felling_and_little_else(data, tmp_path):
    site = data / "sentinel2-clearcut"
    masks, target = site / "archive" / "masks", tmp_path / "e.tif"
    unmix_series(
        site / "archive" / "scenes", site / "library.csv", mask_folder=masks, events=target
    )
    found, truth = read(target), read(site / "reference_archive.tif")[0]
    dates = found[events.LARGEST][truth == 1]
    assert ((dates >= 20190301) & (dates <= 20190520)).mean() > 0.95
    assert (found[events.COUNT][truth == 0] > 0).mean() < 0.01
