"""Lasting change from finished runs."""

from __future__ import annotations

from qgis.core import QgsProcessingOutputDefinition

from ..core.jobs.events import find_events
from ..core.jobs.run import Results
from ..core.support.feedback import Feedback
from ..core.support.text import tr
from . import definitions as define
from . import inputs, lasting, unmixing
from .base import Algorithm, Group
from .definitions import Parameter
from .values import Values


class FindEvents(Algorithm):
    ID, GROUP = "findevents", Group.RESULTS

    def displayName(self) -> str:
        return tr("Find lasting change")

    def about(self) -> list[str]:
        return [
            tr("Finds the changes that lasted in a finished series, without unmixing it again."),
            tr(
                "Use it to try another minimum share or duration, to keep only the loss or gain "
                "of one class, or to get patches and hectares. What came back, such as a cloud, a "
                "season or a short flood, is left out."
            ),
        ]

    def parameters(self) -> list[Parameter]:
        return [
            define.rasters(
                "INPUT",
                tr("Abundances of a series"),
                tr("The ABUNDANCES of one run, or of a run and of those that resumed it."),
            ),
            *lasting.settings(),
            *lasting.classes(),
            define.number(
                "MIN_AREA",
                tr("Minimum area of a patch (ha)"),
                tr("Smaller patches are left out of POLYGONS. Without a CRS, it counts pixels."),
                0,
                minValue=0,
            ),
            *inputs.resources(cluster=False),
            lasting.events(),
            define.vector_output(
                "POLYGONS",
                tr("Patches"),
                tr(
                    "Neighbouring pixels whose largest change has the same date and classes, with "
                    "the mean cover moved and the true hectares."
                ),
            ),
            unmixing.table(
                tr("The hectares of every lasting change, by date and pair of classes.")
            ),
            unmixing.steady(),
        ]

    def results(self) -> list[QgsProcessingOutputDefinition]:
        return [lasting.share()]

    def job(self, values: Values, feedback: Feedback) -> Results:
        return find_events(
            values.rasters("INPUT"),
            lasting.read_lasting(values),
            values.outputs("EVENTS"),
            inputs.read_resources(values),
            feedback,
        )
