"""The parameters and outputs of lasting change, which several algorithms share."""

from __future__ import annotations

from qgis.core import QgsProcessingOutputDefinition, QgsProcessingOutputNumber

from ..core.jobs.events import Lasting
from ..core.support.text import tr
from . import definitions as define
from .definitions import Parameter
from .values import Values


def settings() -> list[Parameter]:
    return [
        define.number(
            "MIN_SHARE",
            tr("Minimum share of cover"),
            tr(
                "How much of a pixel, 0 to 1, must pass from some classes to others. Blank is "
                "0.25; with only two dates it is any change that was flagged."
            ),
            minValue=0,
            maxValue=1,
        ),
        define.number(
            "MIN_DAYS",
            tr("Days that a change must last"),
            tr(
                "Blank drops a change that is undone within about a year, and confirms one after "
                "half a year, or sooner in a short series. Give 60, say, to keep long floods."
            ),
            minValue=0,
        ),
        define.integer(
            "MIN_DATES",
            tr("Clear dates that must show it"),
            tr("Until it has been seen this often, a change is pending."),
            2,
            minValue=2,
        ),
    ]


def classes() -> list[Parameter]:
    return [
        define.text(
            "LOST_CLASS",
            tr("Only the loss of this class"),
            tr("Keep only the changes in which this class lost most, such as forest."),
        ),
        define.text(
            "GAINED_CLASS",
            tr("Only the gain of this class"),
            tr("Keep only the changes in which this class gained most, such as water."),
        ),
    ]


def read_lasting(values: Values) -> Lasting:
    return Lasting(
        min_share=values.number("MIN_SHARE"),
        min_days=values.number("MIN_DAYS"),
        lost_class=values.text("LOST_CLASS"),
        gained_class=values.text("GAINED_CLASS"),
        min_area=values.number("MIN_AREA"),
        **values.given(min_dates=values.integer("MIN_DATES")),
    )


def events() -> Parameter:
    return define.raster_output(
        "EVENTS",
        tr("Lasting change"),
        tr(
            "For each pixel: the number of changes that lasted; the date, size and classes of the "
            "largest; the dates of the first and last; and the date of one that is still pending."
        ),
        usual=True,
    )


def share() -> QgsProcessingOutputDefinition:
    return QgsProcessingOutputNumber("LASTING_SHARE", tr("Share of the area with lasting change"))
