"""From images alone to a change map."""

from __future__ import annotations

from qgis.core import QgsProcessingOutputDefinition

from ..core.jobs.map_change import map_change
from ..core.jobs.run import Results
from ..core.support.feedback import Feedback
from ..core.support.text import tr
from . import definitions as define
from . import inputs, lasting, unmixing
from .base import Algorithm, Group
from .definitions import Parameter
from .labels import Labels
from .unmix_series import UnmixSeries
from .values import Values


class MapChange(Algorithm):
    ID, GROUP = "mapchange", Group.UNMIXING

    def displayName(self) -> str:
        return tr("Map change from images")

    def about(self) -> list[str]:
        return [
            tr("Maps where and when the ground changed, from the images alone."),
            tr(
                "Use it first, on two or more dates of one place. It takes a spectral library from "
                "the images, chooses the settings, and logs how to repeat them with Unmix series. "
                "The classes are the scene's most distinct materials, with names to be checked."
            ),
        ]

    def parameters(self) -> list[Parameter]:
        return [
            *(own for own in inputs.series() if own.name() != "NORMALISE"),
            *define.advanced(*lasting.settings(), inputs.seed()),
            *inputs.resources(cluster=False),
            lasting.events(),
            unmixing.abundances(),
            unmixing.change(),
            unmixing.series_report(usual=True),
            unmixing.library_output(tr("Extracted library")),
        ]

    def labels(self) -> Labels:
        """Its warnings can name settings that only Unmix series has."""
        series = UnmixSeries()
        return Labels(self.parameterDefinitions(), (series.displayName(), series.parameters()))

    def results(self) -> list[QgsProcessingOutputDefinition]:
        return [*unmixing.series_results(), lasting.share()]

    def job(self, values: Values, feedback: Feedback) -> Results:
        return map_change(
            inputs.read_rasters(values),
            values.integer("SEED") or 0,
            lasting.read_lasting(values),
            values.outputs("EVENTS", "ABUNDANCES", "CHANGE", "OUTPUT"),
            inputs.read_resources(values),
            feedback,
        )
