"""GDAL's failures as our errors, whether or not its exceptions are switched on.

That switch is for the whole process and belongs to QGIS, so it is never touched.
"""

from __future__ import annotations

import contextlib
import warnings
from collections.abc import Callable, Iterator
from pathlib import Path

from osgeo import gdal

from .errors import FmMesmaError, cannot_read, cannot_write
from .feedback import checkpoint
from .text import tr

# Both settings of the switch are handled here, so the reminder to choose one is only noise.
warnings.filterwarnings("ignore", r"Neither \w+\.UseExceptions", FutureWarning)


@contextlib.contextmanager
def options(**values: str) -> Iterator[None]:
    """GDAL configuration for this thread alone."""
    earlier = {key: gdal.GetThreadLocalConfigOption(key, None) for key in values}
    for key, value in values.items():
        gdal.SetThreadLocalConfigOption(key, value)
    try:
        yield
    finally:
        for key, value in earlier.items():
            gdal.SetThreadLocalConfigOption(key, value)


class RefusalError(Exception):
    """GDAL returned nothing where it should have returned something."""


def checked(result: gdal.Dataset) -> gdal.Dataset:
    if result is None:
        raise RefusalError
    return result


@contextlib.contextmanager
def _guarded(error: Callable[[str], FmMesmaError], strict: bool) -> Iterator[None]:
    failures: list[str] = []

    def collect(level: int, _number: int, message: str) -> None:
        if level >= gdal.CE_Failure:
            failures.append(message)

    gdal.PushErrorHandler(collect)
    try:
        yield
    except (RuntimeError, RefusalError, UnicodeError) as cause:
        words = failures[0] if failures else str(cause) or tr("GDAL does not know its format")
        raise error(_printable(words)) from cause
    finally:
        gdal.PopErrorHandler()
    if failures and strict:
        raise error(_printable(failures[0]))


def _printable(text: object) -> str:
    return str(text).encode(errors="replace").decode().strip().rstrip(".")


def reading(path: Path | str, strict: bool = True) -> contextlib.AbstractContextManager[None]:
    """Unless `strict`, failures that GDAL gets over, as in a sidecar, are let pass."""
    return _guarded(lambda cause: cannot_read(path, cause), strict)


def writing(path: Path | str) -> contextlib.AbstractContextManager[None]:
    return _guarded(lambda cause: cannot_write(path, cause), strict=True)


@contextlib.contextmanager
def cancellable() -> Iterator[Callable[..., bool]]:
    """A progress callback for a long call, which a cancel ends. No error can pass through GDAL."""
    stopped: list[BaseException] = []

    def go_on(*_: object) -> bool:
        try:
            checkpoint()
        except BaseException as error:
            stopped.append(error)
        return not stopped

    try:
        yield go_on
    finally:
        if stopped:
            raise stopped[0]
