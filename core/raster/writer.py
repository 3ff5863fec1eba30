"""Result rasters: written a window at a time, and described well enough to be read alone."""

from __future__ import annotations

import contextlib
import json
import math
import os
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np
from osgeo import gdal, gdal_array

from ..support import gdal_calls
from ..support.errors import OutputError
from ..support.feedback import checkpoint
from ..support.staging import Staging, writing
from ..version import VERSION
from .bands import Bands
from .grid import Grid, Window
from .header import RESULT_MARK

FORMAT = 1
DRIVERS = {
    ".tif": "GTiff",
    ".tiff": "GTiff",
    ".bsq": "ENVI",
    ".bil": "ENVI",
    ".bip": "ENVI",
    ".dat": "ENVI",
    ".img": "HFA",
}
_BLOCK_SIDE = 128
_PROBE_BYTES = 8192


@dataclass(frozen=True)
class Layout:
    """The bands of one output."""

    names: Sequence[str]
    dtype: type[np.generic]
    nodata: float = math.nan
    band_items: Sequence[Mapping[str, str]] = field(default_factory=tuple)

    @classmethod
    def of_bands(cls, bands: Bands) -> Layout:
        """Float bands like an image's, with their wavelengths."""
        names = [f"band {number}" for number in bands.numbers]
        centres = [] if bands.wavelengths_nm is None else bands.wavelengths_nm
        items = [{"wavelength": f"{nm:.10g}", "wavelength_units": "Nanometers"} for nm in centres]
        return cls(names, np.float32, math.nan, items)

    def size(self, grid: Grid) -> int:
        return len(self.names) * grid.whole.pixels * np.dtype(self.dtype).itemsize


def reserve_rasters(staging: Staging, names: Sequence[str]) -> None:
    """Check the formats, and claim the files that come with them, before any long work."""
    for name in filter(staging.__contains__, names):
        target = staging.targets[name]
        staging.require_ending(name, DRIVERS)
        if DRIVERS[target.suffix.lower()] == "ENVI":
            staging.claim_beside(name, target.with_suffix(".hdr"))


def described(
    dates: Sequence[str], classes: Sequence[str], settings: Mapping[str, object]
) -> dict[str, str]:
    """The metadata that `results.read_result` understands."""
    return {
        "FMMESMA_FORMAT": str(FORMAT),
        "FMMESMA_VERSION": VERSION,
        "FMMESMA_DATES": json.dumps(list(dates)),
        "FMMESMA_CLASSES": json.dumps(list(classes)),
        "FMMESMA_SETTINGS": json.dumps(settings, default=str),
    }


class RasterWriter:
    """Builds a GeoTIFF out of sight. Only one thread at a time may call it."""

    def __init__(
        self,
        staging: Staging,
        name: str,
        grid: Grid,
        layout: Layout,
        metadata: Mapping[str, str],
        tiled: bool = False,
    ) -> None:
        self._target, self._scratch, self._path = (
            staging.targets[name],
            staging.scratch(name),
            staging.path(name),
        )
        # Uncompressed, so that blocks can be filled in any order and in parts.
        options = [
            "INTERLEAVE=BAND",
            "BIGTIFF=IF_SAFER",
            "SPARSE_OK=TRUE",
            "PHOTOMETRIC=MINISBLACK",
        ]
        if tiled:
            options += ["TILED=YES", f"BLOCKXSIZE={_BLOCK_SIDE}", f"BLOCKYSIZE={_BLOCK_SIDE}"]
        kind = gdal_array.NumericTypeCodeToGDALTypeCode(np.dtype(layout.dtype))
        with gdal_calls.writing(self._target):
            self._dataset = gdal_calls.checked(
                gdal.GetDriverByName("GTiff").Create(
                    str(self._scratch), grid.width, grid.height, len(layout.names), kind, options
                )
            )
            grid.apply_to(self._dataset)
            items = {RESULT_MARK: name, **metadata}
            self._dataset.SetMetadata({key: text for key, text in items.items() if text})
            self._bands = [self._dataset.GetRasterBand(n + 1) for n in range(len(layout.names))]
            for band, description in zip(self._bands, layout.names):
                band.SetDescription(description)
                band.SetNoDataValue(layout.nodata)
            for band, own in zip(self._bands, layout.band_items):
                band.SetMetadata(dict(own))

    def write(self, values: np.ndarray, window: Window, first_band: int = 0) -> None:
        """Write (bands, pixels) values from the 0-based `first_band` on."""
        with gdal_calls.writing(self._target):
            for band, own in zip(self._bands[first_band : first_band + len(values)], values):
                band.WriteArray(own.reshape(window.height, window.width), window.column, window.row)
                # Else GDAL's cache fills, and another thread's read would do this file's writing.
                band.FlushCache()

    def finish(self) -> None:
        """Close the file, and give it its name and format."""
        suffix = self._target.suffix.lower()
        with gdal_calls.writing(self._target), writing(self._target):
            self._dataset.FlushCache()
            if DRIVERS[suffix] != "GTiff":
                self._convert(DRIVERS[suffix], suffix)
            self._bands, self._dataset = [], None
        with writing(self._target):
            _require_room_after(self._scratch)
            if DRIVERS[suffix] == "GTiff":
                os.replace(self._scratch, self._path)

    def _convert(self, driver: str, suffix: str) -> None:
        def go_on(*_: object) -> bool:
            try:
                checkpoint()
            except BaseException as error:  # it cannot pass through GDAL
                stopped.append(error)
            return not stopped

        stopped: list[BaseException] = []
        interleave = suffix[1:] if suffix in (".bil", ".bip") else "bsq"
        options = [f"INTERLEAVE={interleave.upper()}"] if driver == "ENVI" else []
        try:
            copy = gdal.GetDriverByName(driver).CreateCopy(
                str(self._path), self._dataset, 0, options, go_on
            )
            gdal_calls.checked(copy).FlushCache()
            del copy
        finally:
            if stopped:
                raise stopped[0]
        if driver == "ENVI":
            _tidy_envi_header(self._path, [band.GetDescription() for band in self._bands])

    def abandon(self) -> None:
        """Let go of the file, so that it can be deleted on Windows too."""
        with contextlib.suppress(OutputError), gdal_calls.writing(self._target):
            dataset, self._bands, self._dataset = self._dataset, [], None
            try:
                if hasattr(dataset, "Close"):
                    dataset.Close()
            except RuntimeError:
                # GDAL has freed it, but when Close raises, the bindings would free it again.
                dataset.thisown = False
            del dataset


@contextlib.contextmanager
def raster_writers(
    staging: Staging,
    grid: Grid,
    layouts: Mapping[str, Layout],
    metadata: Mapping[str, str],
    tiled: bool = False,
) -> Iterator[dict[str, RasterWriter]]:
    """A writer for each layout, finished if the block ends well."""
    staging.require_space({name: layout.size(grid) for name, layout in layouts.items()})
    writers: dict[str, RasterWriter] = {}
    try:
        for name, layout in layouts.items():
            writers[name] = RasterWriter(staging, name, grid, layout, metadata, tiled)
        yield writers
        for writer in writers.values():
            writer.finish()
    finally:
        for writer in writers.values():
            writer.abandon()


def _require_room_after(path: Path) -> None:
    """GDAL 3.10 does not report it when a file's last write finds the disk full."""
    with path.open("ab") as file:
        end = file.tell()
        file.write(bytes(_PROBE_BYTES))
        file.truncate(end)


def _tidy_envi_header(path: Path, names: list[str]) -> None:
    """GDAL records the hidden path, and lets a comma in a name split it."""
    header = path.with_suffix(".hdr")
    text = header.read_text("utf-8", "replace").replace(str(path), path.name)
    safe = [name.translate(str.maketrans(",{}", ";()")) for name in names]
    header.write_text(text.replace(",\n".join(names), ",\n".join(safe)), "utf-8")
