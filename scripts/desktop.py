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
from qgis.core import (
    QgsApplication,
    QgsDateTimeRange,
    QgsPointXY,
    QgsProject,
    QgsTemporalNavigationObject,
)
from qgis.PyQt.QtCore import QDate, QDateTime, QPoint, Qt, QTime, QTimer
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QDockWidget, QMenu, QTabWidget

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


def require(condition: object, what: str) -> None:
    if not condition:
        raise RuntimeError(f"Not so: {what}")


def layer_named(start: str) -> Any:
    layers = QgsProject.instance().mapLayers().values()
    return next(layer for layer in layers if layer.name().startswith(start))


def tick(layer: Any, is_ticked: bool) -> None:
    QgsProject.instance().layerTreeRoot().findLayer(layer).setItemVisibilityChecked(is_ticked)


def play(begin: QDate, days: int) -> None:
    controller = utils.iface.mapCanvas().temporalController()
    controller.setNavigationMode(QgsTemporalNavigationObject.NavigationMode.FixedRange)
    start = QDateTime(begin, QTime(0, 0), Qt.TimeSpec.UTC)
    controller.setTemporalExtents(QgsDateTimeRange(start, start.addDays(days)))


def pixels_where(layer: Any, band: int, least: float) -> list[QgsPointXY]:
    """As QGIS has them, which may not be as the file has them."""
    box, width, height = layer.extent(), layer.width(), layer.height()
    block = layer.dataProvider().block(band, box, width, height)
    return [
        QgsPointXY(
            box.xMinimum() + (column + 0.5) * box.width() / width,
            box.yMaximum() - (row + 0.5) * box.height() / height,
        )
        for row in range(height)
        for column in range(width)
        if block.value(row, column) >= least
    ]


def click(point: QgsPointXY) -> Any:
    """With the plugin's map tool. Returns its panel."""
    desktop, canvas = utils.plugins["fmmesma"].desktop, utils.iface.mapCanvas()
    if not (desktop.action.isChecked() and desktop.panel.isVisible()):
        desktop.action.setChecked(False)
        desktop.action.trigger()
        settle()
    place = canvas.getCoordinateTransform().transform(point)
    start = time.monotonic()
    QTest.mouseClick(
        canvas.viewport(), Qt.MouseButton.LeftButton, pos=QPoint(int(place.x()), int(place.y()))
    )
    print(f"A click took {time.monotonic() - start:.2f} s", flush=True)
    settle()
    return desktop.panel


def choose_class_column(library: Path) -> None:
    dialog = processing.createAlgorithmDialog("fmmesma:unmiximage", {"LIBRARY": str(library)})
    dialog.show()
    settle()
    menu = dialog.findChild(QMenu, "FmMesmaClassColumns")
    menu.aboutToShow.emit()
    next(own for own in menu.actions() if own.text().startswith("class")).trigger()
    require(menu.parent().text() == "class", "the menu fills in the class column")
    dialog.close()


def explore_archive(site: Path) -> None:
    """The walk-through, a rerun into the same files, and the project reopened."""
    window, project = utils.iface.mainWindow(), QgsProject.instance()
    utils.iface.newProject()
    controller = utils.iface.mapCanvas().temporalController()
    controller.setNavigationMode(QgsTemporalNavigationObject.NavigationMode.NavigationOff)
    given = {"FOLDER": str(site / "scenes"), "MASK_FOLDER": str(site / "masks")}
    given |= {own: str(FOLDER / f"archive-{own}.tif") for own in ("EVENTS", "ABUNDANCES", "CHANGE")}
    run_dialog("mapchange", given, "archive")
    window.findChild(QDockWidget, "ResultsViewer").hide()
    count, events = len(project.mapLayers()), layer_named("Lasting")
    require(count <= 8, "a long run is a handful of layers")
    utils.iface.mapCanvas().zoomToFullExtent()
    photograph(window, "archive")

    felled = pixels_where(events, 1, 1)
    panel = click(felled[len(felled) // 2])
    require(panel.history.lasting, "a felled pixel shows its event")
    panel.slider.setValue(date := panel.history.lasting[0])
    require(panel.history.labels[date] in layer_named("Abundances 2").name(), "the map follows")
    photograph(window, "archive-history")
    panel.export(str(FOLDER / "history.csv"))
    panel.export(str(FOLDER / "history-export.png"))
    panel.add_spectrum(str(FOLDER / "picked.csv"), "felled")

    events.setName("Mine")
    events.renderer().setOpacity(0.5)
    run_dialog("mapchange", given | {"MIN_SHARE": 1}, "rerun")
    require(len(project.mapLayers()) == count, "a rerun adds no layers")
    require(len(project.layerTreeRoot().children()) == 1, "a rerun adds no group")
    require(len(pixels_where(events, 1, 1)) < len(felled) / 2, "the map shows the new result")
    require((events.name(), events.renderer().opacity()) == ("Mine", 0.5), "the user's looks stay")

    project.write(str(FOLDER / "archive.qgz"))
    utils.iface.newProject()
    start = time.monotonic()
    utils.iface.addProject(str(FOLDER / "archive.qgz"))
    settle(0)
    print(f"The project opened and drew in {time.monotonic() - start:.1f} s", flush=True)
    require(click(felled[0]).spectrum, "a reopened project answers a click")
    photograph(window, "reopened")
    panel.close()

    found = {"POLYGONS": str(FOLDER / "patches.gpkg"), "TABLE": str(FOLDER / "events.csv")}
    run_dialog("findevents", {"INPUT": [given["ABUNDANCES"]], **found})
    require(layer_named("Table").featureCount() > 0, "the events' table is in the project")
    photograph(window, "patches")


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
        "REPORT": "report.html",
        "TABLE": "table.csv",
    }
    run_dialog("unmixseries", inputs | {name: str(demo / file) for name, file in outputs.items()})
    window.findChild(QDockWidget, "ResultsViewer").hide()
    photograph(window, "canvas")
    require(layer_named("Table").featureCount() > 1, "the table is in the project")
    panel = click(pixels_where(layer_named("Lasting"), 1, 1)[600])
    panel.slider.setValue(panel.history.lasting[0])
    photograph(window, "history")
    panel.close()
    utils.iface.actionPan().trigger()
    settle()
    utils.iface.mapCanvas().zoomToFullExtent()
    tick(layer_named("Lasting"), False)
    tick(layer_named("Change 2"), True)
    play(QDate(2024, 6, 24), 60)
    require(layer_named("Change 2024-06-24"), "a frame shows the date at its start")
    photograph(window, "temporal")
    project.write(str(FOLDER / "tutorial.qgz"))

    run_dialog("assess", {"INPUT": "demo/change.tif", "REFERENCE": "demo/true_change.tif"})
    choose_class_column(demo / "library.csv")
    if os.environ.get("FMMESMA_DATA"):
        explore_archive(Path(os.environ["FMMESMA_DATA"]) / "sentinel2-clearcut" / "archive")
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
