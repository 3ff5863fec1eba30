"""The settings of an unmixing run, and the tracker that they describe."""

from __future__ import annotations

import enum
import math
from dataclasses import dataclass

import numpy as np

from .change.calibration import Detection
from .change.tracker import Tracker
from .support.errors import InputError
from .support.feedback import Log
from .support.text import as_duration, tr
from .unmixing.projection import Projection
from .unmixing.solver import Engine, Solver
from .unmixing.space import Space

# Nominal seconds of one core for one date.
_AFFORDABLE_SECONDS = 300.0
_HOPELESS_SECONDS = 7 * 86400.0
_HOPELESS_SECONDS_PER_PIXEL = 2.0


class Method(enum.Enum):
    FM_MESMA = "fm-mesma"
    MESMA = "mesma"
    AAM = "aam"
    FCLS = "fcls"


class Search(enum.Enum):
    AUTOMATIC = "automatic"
    EXACT = "exact"
    APPROXIMATE = "approximate"


def require(condition: bool, parameter: str, value: object, wanted: str) -> None:
    """Refuse a parameter's value unless the condition holds."""
    if not condition:
        raise InputError(
            tr(
                "{parameter} cannot be {value}. It takes: {wanted}.",
                parameter=parameter,
                value=value,
                wanted=wanted,
            )
        )


def require_positive(parameter: str, value: float | None) -> None:
    require(value is None or 0 < value < math.inf, parameter, value, tr("a number above 0"))


def refuse_if_hopeless(pixel_seconds: float, pixels: int, remedy: str) -> None:
    """Refuse a search of this nominal cost if nobody could wait for it."""
    if pixel_seconds * pixels > _HOPELESS_SECONDS or pixel_seconds > _HOPELESS_SECONDS_PER_PIXEL:
        time = as_duration(pixel_seconds * pixels)
        raise InputError(
            tr("This search would take about {time} of one core for each date.", time=time)
            + " "
            + remedy
        )


@dataclass(frozen=True)
class Unmixing:
    """Each field is the parameter of the same name. `refit` is FM-MESMA's search from scratch."""

    method: Method = Method.FM_MESMA
    k: float | None = None
    sensitivity: float = 1.0
    neighbourhood: int = 1
    max_materials: int = 0
    shade: bool = False
    search: Search = Search.AUTOMATIC
    refit: Method = Method.MESMA

    def __post_init__(self) -> None:
        require_positive("K", self.k)
        require_positive("SENSITIVITY", self.sensitivity)
        require(self.neighbourhood in (1, 3, 5), "NEIGHBOURHOOD", self.neighbourhood, "1, 3, 5")
        require(self.max_materials >= 0, "MAX_MATERIALS", self.max_materials, "0, 1, 2, …")
        require(self.refit in (Method.MESMA, Method.AAM), "REFIT", self.refit.value, "mesma, aam")

    @property
    def detection(self) -> Detection:
        if self.k is not None:
            return Detection(self.k)
        return Detection(None, self.sensitivity, self.neighbourhood)

    def space(self, spectra: np.ndarray, labels: np.ndarray) -> Space:
        if self.method is not Method.FCLS:
            return Space(spectra, labels, self.shade)
        members = [np.flatnonzero(labels == label) for label in range(labels.max() + 1)]
        means = np.array([spectra[own].mean(axis=0) for own in members])
        space = Space(means, np.arange(len(means)), self.shade)
        # A mean is no row of the library, so MODELS names the row nearest to it.
        offsets = np.linalg.norm(spectra - means[labels], axis=1)
        space.library_rows = np.array([own[offsets[own].argmin()] for own in members])
        return space

    def tracker(
        self, projection: Projection, sample: np.ndarray, pixels: int, cache_bytes: int, log: Log
    ) -> Tracker:
        """The tracker for dates of `pixels` pixels, of which `sample` has typical coordinates."""
        space = projection.space
        scratch = self.refit if self.method is Method.FM_MESMA else self.method
        engine = {Method.AAM: Engine.AAM, Method.FCLS: Engine.FCLS}.get(scratch, Engine.EXACT)
        solver = Solver(space, sample[: space.rank], engine, self.max_materials, cache_bytes)
        if engine is Engine.EXACT and self._prefers_approximate(solver, pixels, log):
            solver.engine = Engine.APPROXIMATE
        if solver.engine is not Engine.APPROXIMATE:
            remedy = tr(
                "Set MAX_MATERIALS to 2 or 3, shrink the library with Prune library, or use MESMA "
                "with the approximate search (SEARCH)."
            )
            refuse_if_hopeless(solver.seconds_per_pixel(solver.engine), pixels, remedy)
        return Tracker(solver, projection, self.k is None, self.method is not Method.FM_MESMA)

    def _prefers_approximate(self, solver: Solver, pixels: int, log: Log) -> bool:
        if self.search is not Search.AUTOMATIC:
            return self.search is Search.APPROXIMATE
        exact = solver.seconds_per_pixel(Engine.EXACT)
        worthwhile = exact > 3 * solver.seconds_per_pixel(Engine.APPROXIMATE)
        if not (worthwhile and exact * pixels > _AFFORDABLE_SECONDS):
            return False
        log.warn(
            tr(
                "The exact search would take about {time} of one core for each date, so the "
                "approximate search is used. To stay exact, set SEARCH, lower MAX_MATERIALS or "
                "prune the library.",
                time=as_duration(exact * pixels),
            )
        )
        return True
