"""Putting a run's layers on the map: one group, in a fixed order, named and styled."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from qgis.core import (
    QgsLayerTreeGroup,
    QgsMapLayer,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProcessingLayerPostProcessorInterface,
    QgsProcessingUtils,
    QgsProject,
)

from ..core.jobs.run import Results
from ..core.outputs.layers import DateLayer
from ..core.support.text import tr

_RANK = "fmmesma/rank"
_SUMMARY, _LEGEND, _CHANGE, _ABUNDANCES, _SCENES, _STACKS, _TABLE = range(7)

# QGIS holds no reference to a post-processor's Python half, which must live until it has run.
_waiting: set[_Placer] = set()


class _RunGroup:
    """The group of one run, made when its first layer arrives."""

    def __init__(self, title: str) -> None:
        self._title, self._name = title, ""

    def in_project(self, project: QgsProject) -> QgsLayerTreeGroup:
        root = project.layerTreeRoot()
        group = root.findGroup(self._name) if self._name else None
        if group is None:
            names = (
                self._title if number == 1 else f"{self._title} ({number})"
                for number in range(1, 10**6)
            )
            self._name = next(name for name in names if root.findGroup(name) is None)
            group = root.insertGroup(0, self._name)
        return group


@dataclass(frozen=True)
class _Place:
    rank: int
    folder: str = ""
    rank_in_folder: int = 0
    is_shown: bool = True


class _Placer(QgsProcessingLayerPostProcessorInterface):
    def __init__(self, group: _RunGroup, path: Path, place: _Place) -> None:
        super().__init__()
        self._group, self._path, self._place = group, path, place

    def postProcessLayer(
        self, layer: QgsMapLayer, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> None:
        _waiting.discard(self)
        place, style, project = (
            self._place,
            self._path.with_suffix(".qml"),
            layer.project() or context.project(),
        )
        if style.is_file() and place.rank != _TABLE:
            layer.loadNamedStyle(str(style))
            layer.triggerRepaint()
        node = project.layerTreeRoot().findLayer(layer.id())
        if node is None:
            return
        parent, rank = self._group.in_project(project), place.rank
        if place.folder:
            folder = parent.findGroup(place.folder)
            if folder is None:
                folder = parent.insertGroup(_position(parent, rank), place.folder)
                folder.setCustomProperty(_RANK, rank)
                folder.setExpanded(False)
            parent, rank = folder, place.rank_in_folder
        moved = parent.insertLayer(_position(parent, rank), layer)
        moved.setCustomProperty(_RANK, rank)
        moved.setItemVisibilityChecked(place.is_shown)
        moved.setExpanded(place.rank in (_LEGEND, _SUMMARY))
        node.parent().removeChildNode(node)


def _position(group: QgsLayerTreeGroup, rank: int) -> int:
    return sum(int(child.customProperty(_RANK, 0)) <= rank for child in group.children())


class _Loader:
    """Asks QGIS to load one run's layers, each with its place."""

    def __init__(self, title: str, context: QgsProcessingContext) -> None:
        self._group, self._context = _RunGroup(title), context

    def place(self, source: str, place: _Place) -> None:
        placer = _Placer(self._group, Path(source), place)
        _waiting.add(placer)
        self._context.layerToLoadOnCompletionDetails(source).setPostProcessor(placer)

    def add(self, path: Path, name: str, place: _Place, project: QgsProject) -> None:
        hints = QgsProcessingUtils.LayerHint
        details = QgsProcessingContext.LayerDetails(
            name, project, "", hints.Vector if place.rank == _TABLE else hints.Raster
        )
        details.forceName = True
        self._context.addLayerToLoadOnCompletion(str(path), details)
        self.place(str(path), place)

    def add_dates(
        self, layers: list[DateLayer], title: str, rank: int, project: QgsProject
    ) -> None:
        """The latest date on top."""
        for number, layer in enumerate(layers):
            folder = title if len(layers) > 1 else ""
            self.add(layer.shown, f"{title} {layer.label}", _Place(rank, folder, -number), project)


def arrange(
    title: str, results: Results, destinations: Mapping[str, str], context: QgsProcessingContext
) -> None:
    """Add layers only beside outputs that QGIS loads, so that a model's middle steps get none."""
    unwritten = {path for name, path in destinations.items() if name not in results.files}
    waiting = context.layersToLoadOnCompletion()
    if unwritten & set(waiting):
        context.setLayersToLoadOnCompletion(
            {path: own for path, own in waiting.items() if path not in unwritten}
        )
    loader = _Loader(title, context)
    for number, (name, source) in enumerate(destinations.items()):
        if not context.willLoadLayerOnCompletion(source):
            continue
        project = context.layerToLoadOnCompletionDetails(source).project
        is_stack = name != "SUMMARY" and results.abundance_layers
        loader.place(
            source,
            _Place(_STACKS, tr("All bands"), number, False) if is_stack else _Place(_SUMMARY),
        )
        if name in ("ABUNDANCES", "FRACTIONS") and results.legend:
            loader.add(results.legend, tr("Materials"), _Place(_LEGEND), project)
            loader.add_dates(results.abundance_layers, tr("Abundances"), _ABUNDANCES, project)
            if "TABLE" in results.files:
                loader.add(results.files["TABLE"], tr("Table"), _Place(_TABLE), project)
        elif name == "CHANGE":
            loader.add_dates(results.change_layers, tr("Change"), _CHANGE, project)


def add_scenes(title: str, results: Results, context: QgsProcessingContext) -> None:
    if context.project():
        _Loader(title, context).add_dates(
            results.scene_layers, tr("Scene"), _SCENES, context.project()
        )
