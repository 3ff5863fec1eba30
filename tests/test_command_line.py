"""qgis_process: failures, the example models, and the loop over sites that the docs give."""

import json
import re
import shutil
import subprocess

import numpy as np
import pytest
from commands import ROOT
from osgeo import ogr
from sites import read, write_places

MODELS = ROOT / "algorithms" / "models"


def outputs_of(model):
    """QGIS 3.22 names a model's output after its step too."""
    from qgis.core import QgsProcessingModelAlgorithm

    algorithm = QgsProcessingModelAlgorithm()
    assert algorithm.fromFile(str(MODELS / f"{model}.model3"))
    (output,) = algorithm.destinationParameterDefinitions()
    return algorithm, output.name()


def run_model(command_line, model, target, **parameters):
    command_line.run(MODELS / f"{model}.model3", **parameters, **{outputs_of(model)[1]: target})
    return target


@pytest.mark.parametrize(
    ("wrong", "message"),
    [
        ({"LIBRARY": "gone.csv"}, "gone.csv does not exist"),
        ({"BANDS": "1-9"}, "BANDS names band 9"),
    ],
)
def test_a_failure_exits_non_zero_with_a_plain_message(site, command_line, wrong, message):
    parameters = {"INPUT": site.scenes(), "LIBRARY": site.library, **wrong}
    done = command_line.call("run", *command_line.arguments("fmmesma:unmixseries", parameters))
    assert done.returncode != 0
    assert message in done.stdout + done.stderr
    assert "Traceback" not in done.stdout + done.stderr


def test_images_to_change(site, qgis, command_line):
    change = read(
        run_model(
            command_line,
            "images_to_change",
            site.folder / "c.tif",
            rasters=site.scenes(),
            materials=3,
        )
    )
    assert change[site.changed].all()
    assert change[:, 7:11].mean() < 0.03


def test_points_to_abundances(site, qgis, command_line):
    places = write_places(
        site.folder / "p.geojson",
        [("wood", [0, 2, 2], [0, 0, 2]), ("field", [22, 24, 24], [0, 0, 2])],
    )
    abundances = read(
        run_model(
            command_line,
            "points_to_abundances",
            site.folder / "a.tif",
            rasters=site.scenes(),
            places=places,
            field="cover",
            spectra=2,
        )
    )
    assert abundances.shape == (6, 20, 24)
    assert abundances[0, 0, 0] > 0.9 > 0.1 > abundances[0, 0, 23]


def test_change_to_polygons(site, qgis, command_line):
    dataset = ogr.Open(
        str(
            run_model(
                command_line,
                "change_to_polygons",
                site.folder / "p.gpkg",
                rasters=site.scenes(),
                library=site.library,
            )
        )
    )
    largest = sorted((feature["hectares"], feature["date"]) for feature in dataset.GetLayer(0))[-2:]
    np.testing.assert_allclose([area for area, _ in largest], [0.8, 1.2], atol=0.05)
    assert [date for _, date in largest] == [20190418, 20190627]


def test_a_models_middle_steps_leak_no_layers(site, run, project):
    model, output = outputs_of("change_to_polygons")
    run(
        model,
        load=True,
        rasters=site.scenes(),
        library=site.library,
        **{output: site.folder / "p.gpkg"},
    )
    assert len(project.mapLayers()) == 1
    assert not project.layerTreeRoot().findGroups()


def test_the_documented_loop_goes_on_after_a_bad_site(site, command_line):
    scenes = site.scenes()[0].parent
    for name in ("a north", "b broken", "c south"):
        shutil.copytree(scenes, site.folder / "sites" / name / "scenes")
    (site.folder / "sites" / "b broken" / "scenes" / "S2_20190418.tif").write_text("damaged")
    (loop,) = re.findall(
        r"```bash\n(for site.*?)```", (ROOT / "docs" / "automation.md").read_text(), re.S
    )
    script = f'qgis_process() {{ "{command_line.program}" "$@"; }}\n{loop}'
    done = subprocess.run(
        ["bash", "-c", script],
        cwd=site.folder,
        env=command_line.environment,
        capture_output=True,
        text=True,
        check=False,
    )
    assert re.findall("failed: (.*)", done.stdout + done.stderr) == ["sites/b broken/"]
    assert "S2_20190418.tif" in (site.folder / "sites" / "b broken" / "log.txt").read_text()
    for name in ("a north", "c south"):
        results = json.loads((site.folder / "sites" / name / "result.json").read_text())["results"]
        assert results["CHANGED_SHARE"] == pytest.approx(site.changed.mean(), abs=0.01)
