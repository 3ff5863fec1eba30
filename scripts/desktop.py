"""Follows the tutorial in the real desktop, and photographs each screen.

Run it with `qgis --code`. FMMESMA_SHOTS is the folder for the pictures and the results. With
FMMESMA_ZIP it first installs that zip. It ends QGIS with 0 only if every step worked.
"""

from __future__ import annotations

import os
import time
import traceback
from pathlib import Path
from typing import Any

import processing
from qgis import utils
from qgis.core import QgsApplication, QgsDateTimeRange, QgsProject, QgsTemporalNavigationObject
from qgis.PyQt.QtCore import QTimer
from qgis.PyQt.QtWidgets import QDockWidget, QTabWidget

FOLDER = Path(os.environ["FMMESMA_SHOTS"])
_PATIENCE_SECONDS = 120


def settle(seconds: float = 0.7) -> None:
    end = time.monotonic() + seconds
    while time.monotonic() < end or utils.iface.mapCanvas().isDrawing():
        QgsApplication.processEvents()
        time.sleep(0.01)


def photograph(widget: Any, name: str) -> None:
    utils.iface.messageBar().clearWidgets()
    settle()
    widget.grab().save(str(FOLDER / f"{name}.png"))


def run_dialog(name: str, parameters: dict[str, Any], title: str = "") -> None:
    dialog = processing.createAlgorithmDialog(f"fmmesma:{name}", parameters)
    dialog.resize(980, 720)
    dialog.show()
    photograph(dialog, f"{title or name}-dialog")
    dialog.runButton().click()
    end = time.monotonic() + _PATIENCE_SECONDS
    while not dialog.runButton().isEnabled() and time.monotonic() < end:
        settle(0.1)
    photograph(dialog, f"{title or name}-log")
    if not dialog.results():
        raise RuntimeError(f"{name} gave no results")
    dialog.close()


def run_batch(rows: list[dict[str, Any]]) -> None:
    from processing.gui.BatchAlgorithmDialog import BatchAlgorithmDialog

    algorithm = QgsApplication.processingRegistry().createAlgorithmById("fmmesma:unmixseries")
    dialog = BatchAlgorithmDialog(algorithm, utils.iface.mainWindow())
    panel = dialog.mainWidget()
    dialog.resize(1300, 500)
    dialog.show()
    for _ in rows[1:]:
        panel.addRow()
    for number, row in enumerate(rows):
        for wrapper in filter(None, panel.wrappers[number]):
            if wrapper.parameterDefinition().name() in row:
                wrapper.setParameterValue(
                    row[wrapper.parameterDefinition().name()], processing.createContext()
                )
        for name in ("ABUNDANCES", "CHANGE"):
            panel.tblParameters.cellWidget(number + 1, panel.parameter_to_column[name]).setValue(
                row[name]
            )
    photograph(dialog, "batch")
    dialog.runAlgorithm()
    end = time.monotonic() + _PATIENCE_SECONDS
    while not Path(rows[-1]["CHANGE"]).exists() and time.monotonic() < end:
        settle(0.2)
    dialog.findChild(QTabWidget).setCurrentIndex(1)
    photograph(dialog, "batch-log")
    dialog.close()


def play_date(layer_name: str) -> None:
    canvas = utils.iface.mapCanvas()
    period = (
        QgsProject.instance()
        .mapLayersByName(layer_name)[0]
        .temporalProperties()
        .fixedTemporalRange()
    )
    controller = canvas.temporalController()
    controller.setNavigationMode(QgsTemporalNavigationObject.NavigationMode.FixedRange)
    controller.setTemporalExtents(QgsDateTimeRange(period.begin(), period.begin().addDays(1)))


def follow_tutorial() -> None:
    window, project, demo = utils.iface.mainWindow(), QgsProject.instance(), FOLDER / "demo"
    window.resize(1280, 800)
    if os.environ.get("FMMESMA_ZIP"):
        import pyplugin_installer

        pyplugin_installer.instance().installFromZipFile(os.environ["FMMESMA_ZIP"])
    else:
        utils.loadPlugin("fmmesma")
        utils.startPlugin("fmmesma")
    window.findChild(QDockWidget, "Browser").hide()

    run_dialog("simulate", {"OUTPUT_FOLDER": str(demo), "LOAD_SCENES": True})
    utils.iface.mapCanvas().zoomToFullExtent()
    photograph(window, "scenes")
    os.chdir(FOLDER)  # so that the pictures show the tutorial's own paths
    inputs = {"FOLDER": "demo/scenes", "LIBRARY": "demo/library.csv"}
    outputs = {
        "ABUNDANCES": "abundances.tif",
        "CHANGE": "change.tif",
        "SUMMARY": "summary.tif",
        "REPORT": "report.html",
    }
    run_dialog("unmixseries", inputs | {name: str(demo / file) for name, file in outputs.items()})
    window.findChild(QDockWidget, "ResultsViewer").hide()
    photograph(window, "canvas")
    summary = next(
        own for own in project.mapLayers().values() if own.source().endswith("summary.tif")
    )
    project.layerTreeRoot().findLayer(summary).setItemVisibilityChecked(False)
    play_date("Change 2024-06-24")
    photograph(window, "temporal")
    project.write(str(FOLDER / "tutorial.qgz"))

    if os.environ.get("FMMESMA_DATA"):
        site = Path(os.environ["FMMESMA_DATA"]) / "sentinel2-clearcut"
        real = {"FOLDER": str(site / "scenes"), "LIBRARY": str(site / "library.csv"), "K": 10}
        run_dialog("unmixseries", real | {"CHANGE": str(FOLDER / "clearcut.tif")}, "clearcut")
    run_batch(
        [
            inputs
            | {name: str(FOLDER / f"{name.lower()}{n}.tif") for name in ("ABUNDANCES", "CHANGE")}
            for n in (1, 2)
        ]
    )
    for algorithm in QgsApplication.processingRegistry().providerById("fmmesma").algorithms():
        dialog = processing.createAlgorithmDialog(algorithm.id())
        dialog.show()
        photograph(dialog, f"empty-{algorithm.name()}")
        dialog.close()


def main() -> None:
    try:
        follow_tutorial()
    except BaseException:
        (FOLDER / "error.txt").write_text(traceback.format_exc())
        os._exit(1)
    os._exit(0)


QTimer.singleShot(1500, main)
