"""One layer that shows any date of a run, and follows the Temporal Controller."""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path

from qgis.core import QgsDataProvider, QgsDateTimeRange, QgsMapLayer, QgsProject, QgsRasterLayer
from qgis.PyQt.QtCore import QDate, QDateTime, Qt, QTime

from ..core.outputs.date_index import DateIndex

# What the layer is called before its date, and the name that it was last given.
TITLE, GIVEN_NAME = "fmmesma/title", "fmmesma/name"


def followers(project: QgsProject) -> Iterator[tuple[QgsRasterLayer, DateIndex]]:
    for layer in project.mapLayers().values():
        if layer.customProperty(TITLE) and (index := DateIndex.read(Path(layer.source()).parent)):
            yield layer, index


def set_source(layer: QgsMapLayer, source: str) -> None:
    """Open the file anew, and keep the layer's name and style."""
    layer.setDataSource(
        source, layer.name(), layer.providerType(), QgsDataProvider.ProviderOptions()
    )
    layer.triggerRepaint()


def show_date(layer: QgsRasterLayer, index: DateIndex, date: int) -> None:
    source = Path(layer.source()).with_name(index.files[date])
    if source != Path(layer.source()):
        set_source(layer, str(source))
    name = f"{layer.customProperty(TITLE)} {index.shown(date)}"
    # A name that the user chose stays.
    if layer.customProperty(GIVEN_NAME, layer.name()) == layer.name():
        layer.setName(name)
        layer.setCustomProperty(GIVEN_NAME, name)


def span_all_dates(layer: QgsRasterLayer, index: DateIndex) -> None:
    """So that the controller offers the whole series, and never hides the layer within it."""
    properties = layer.temporalProperties()
    properties.setIsActive(index.is_dated and len(index.labels) > 1)
    if properties.isActive():
        first, last = (
            QDate.fromString(index.labels[n][:10], Qt.DateFormat.ISODate) for n in (0, -1)
        )
        # The last date holds for as long as a typical one.
        end = last.addDays(max(1, first.daysTo(last) // (len(index.labels) - 1)))
        begin, end = (QDateTime(day, QTime(0, 0), Qt.TimeSpec.UTC) for day in (first, end))
        properties.setFixedTemporalRange(QgsDateTimeRange(begin, end))


def follow(project: QgsProject, period: QgsDateTimeRange) -> None:
    """Show the date that held when a frame began, however many more the frame spans."""
    if period.begin().isValid():
        day = period.begin().date().toString(Qt.DateFormat.ISODate)
        for layer, index in followers(project):
            if index.is_dated:
                show_date(layer, index, index.on_day(day))
