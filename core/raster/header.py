"""What a raster says about itself, wherever its format keeps that."""

from __future__ import annotations

import contextlib
import datetime as dt
import math
import os
import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from osgeo import gdal, gdal_array

from ..support import gdal_calls, limits
from ..support.errors import InputError, missing
from ..support.text import tr
from ..support.wavelengths import in_name, in_nanometres
from . import dates
from .grid import Grid

RESULT_MARK = "FMMESMA_OUTPUT"
_DATE_KEYS = (
    "acquisition_time",
    "start_time",
    "acquisitiondatetime",
    "acquisition_date",
    "date_acquired",
    "product_start_time",
    "sensing_time",
)
_ENVI_DATA = ("", ".bsq", ".bil", ".bip", ".img", ".dat", ".bin")


@contextlib.contextmanager
def opened(path: str) -> Iterator[gdal.Dataset]:
    """A raster for this thread, for a moment: an open one holds a file handle and cached blocks."""
    # Direct reading skips GDAL's block cache, which is several times faster for many bands.
    options = {"GTIFF_DIRECT_IO": "YES", "CPL_VSIL_GZIP_WRITE_PROPERTIES": "NO"}
    if path.lower().endswith(".tif") and not path.startswith("/vsi"):
        # Looking for each sidecar by name is quicker than listing a folder of many dates.
        options["GDAL_DISABLE_READDIR_ON_OPEN"] = "TRUE"
    with gdal_calls.options(**options):
        with gdal_calls.reading(path, strict=False):
            dataset = gdal_calls.checked(gdal.OpenEx(path, gdal.OF_RASTER | gdal.OF_VERBOSE_ERROR))
        # For BSQ only: GDAL 3.6 reads BIP slowly that way, and returns wrong values for BIL.
        direct = dataset.GetDriver().ShortName == "ENVI" and _interleave(dataset) == "BAND"
        with (
            gdal_calls.options(GDAL_ONE_BIG_READ="YES" if direct else "NO"),
            gdal_calls.reading(path),
        ):
            yield dataset


def _interleave(dataset: gdal.Dataset) -> str | None:
    return dataset.GetMetadataItem("INTERLEAVE", "IMAGE_STRUCTURE")


@dataclass(frozen=True)
class Header:
    """Arrays have one entry for each band of the file."""

    path: str
    files: list[str]
    grid: Grid
    dtype: np.dtype
    block: tuple[int, int]  # width and height
    by_pixel: bool  # the bands of a pixel lie together
    names: list[str]
    nodata: np.ndarray  # NaN where none is declared
    scales: np.ndarray | None
    offsets: np.ndarray
    wavelengths_nm: np.ndarray | None
    fwhm_nm: np.ndarray | None
    bad: np.ndarray
    alpha: np.ndarray
    has_mask: bool
    date: dt.datetime | None
    metadata: dict[str, str]

    @property
    def name(self) -> str:
        return os.path.basename(self.path)

    @property
    def bands(self) -> int:
        return len(self.names)

    @property
    def block_bytes(self) -> int:
        width, height = self.block
        return width * height * self.dtype.itemsize * (self.bands if self.by_pixel else 1)


def _floats(text: str) -> list[float]:
    try:
        return [float(item) for item in re.split(r"[,\s]+", text.strip("{} \n")) if item]
    except ValueError:
        return []


def _number(items: dict[str, str], key: str, default: float = math.nan) -> float:
    return (_floats(items[key]) or [default])[0] if key in items else default


def _metadata(owner: gdal.MajorObject, *domains: str) -> dict[str, str]:
    found = [owner.GetMetadata(domain) or {} for domain in domains]
    return {
        key.lower().replace(" ", "_"): str(text) for items in found for key, text in items.items()
    }


def _resolved(path: str) -> str:
    """The file to open, which for an ENVI header is its data."""
    file = Path(path).absolute()  # a cluster's workers have another working folder
    if file.suffix.lower() in (".he5", ".h5") or re.match(r"EMIT_.*\.nc$", file.name):
        raise needs_import(path)
    if file.suffix.lower() == ".hdr":
        beside = [file.with_name(file.stem + suffix) for suffix in _ENVI_DATA]
        return next((str(data) for data in beside if data.is_file()), path)
    if file.exists():
        return str(file)
    if not re.match(r"/vsi|\w\w+:", path):
        raise missing(path)
    return path


def needs_import(path: str) -> InputError:
    return InputError(
        tr(
            "{path} is a product that must be imported first. Convert it to a GeoTIFF of "
            "reflectance, with EnMAP-Box for example.",
            path=path,
        )
    )


def read_header(path: str | os.PathLike[str]) -> Header:
    path = _resolved(os.fspath(path))
    with opened(path) as dataset:
        if not dataset.RasterCount:
            raise needs_import(path)
        limits.check(path, tr("bands"), dataset.RasterCount, limits.OUTPUT_BANDS)
        grid = Grid.of(dataset)
        limits.check(path, tr("pixels a side"), max(grid.width, grid.height), limits.RASTER_SIDE)
        bands = [dataset.GetRasterBand(number + 1) for number in range(dataset.RasterCount)]
        types = {band.DataType for band in bands}
        dtype = np.result_type(*map(gdal_array.GDALTypeCodeToNumericTypeCode, types))
        if dtype.kind == "c":
            raise needs_import(path)
        whole = _metadata(dataset, "", "IMAGERY", "ENVI")
        items = [_metadata(band, "", "IMAGERY") for band in bands]
        _check_complete(dataset, path, whole, dtype)
        names = [band.GetDescription().encode(errors="replace").decode() for band in bands]
        alpha = np.array([band.GetColorInterpretation() == gdal.GCI_AlphaBand for band in bands])
        # GDAL calls the fourth of any four byte bands alpha, though it may be near infrared.
        if alpha.any():
            coarse = bands[alpha.argmax()].ReadAsArray(
                buf_xsize=min(64, grid.width), buf_ysize=min(64, grid.height)
            )
            alpha &= np.isin(coarse, [0, max(255, coarse.max())]).mean() > 0.9
        nodata = [band.GetNoDataValue() for band in bands]
        stamps = [
            dates.in_text(own[key]) for own in (whole, items[0]) for key in _DATE_KEYS if key in own
        ]
        return Header(
            path,
            dataset.GetFileList() or [],
            grid,
            dtype,
            tuple(bands[0].GetBlockSize()),
            _interleave(dataset) == "PIXEL",
            names,
            np.array([math.nan if value is None else value for value in nodata]),
            *_radiometry(bands, items, whole),
            *_wavelengths(names, items, whole, alpha),
            np.array(_per_band("bbl", items, whole) or [1] * len(bands)) == 0,
            alpha,
            bands[0].GetMaskFlags() == gdal.GMF_PER_DATASET,
            next(filter(None, stamps), None),
            dataset.GetMetadata() or {},
        )


def _check_complete(
    dataset: gdal.Dataset, path: str, items: dict[str, str], dtype: np.dtype
) -> None:
    """GDAL reads the missing part of a cut ENVI file as zeros, and meets a cut TIFF's end late."""
    if not os.path.isfile(path):
        return
    size, expected = os.path.getsize(path), 0
    last = dataset.GetRasterBand(dataset.RasterCount)
    if dataset.GetDriver().ShortName == "ENVI":
        expected = dataset.RasterXSize * dataset.RasterYSize * dataset.RasterCount * dtype.itemsize
        expected += int(_number(items, "header_offset", 0))
        if _number(items, "file_compression") == 1:
            with open(path, "rb") as file:
                file.seek(max(0, size - 4))
                unpacked = int.from_bytes(file.read(), "little")  # gzip's last word, modulo 2^32
            size = expected if unpacked == expected % 2**32 else min(size, expected - 1)
    elif dataset.GetDriver().ShortName == "GTiff":
        width, height = last.GetBlockSize()
        block = f"{(dataset.RasterXSize - 1) // width}_{(dataset.RasterYSize - 1) // height}"
        parts = [last.GetMetadataItem(f"BLOCK_{key}_{block}", "TIFF") for key in ("OFFSET", "SIZE")]
        expected = sum(int(part or 0) for part in parts)
    if size < expected:
        raise InputError(
            tr(
                "{path} is cut short: it has {size} of {expected} bytes. Copy or download it "
                "again.",
                path=path,
                size=size,
                expected=expected,
            )
        )


def _per_band(key: str, items: list[dict[str, str]], whole: dict[str, str]) -> list[float] | None:
    """From each band's metadata, or from a list in the file's."""
    listed = _floats(whole.get(key, ""))
    if len(listed) == len(items):
        return listed
    own = [_number(band, key) for band in items]
    return None if np.isnan(own).all() else own


def _radiometry(
    bands: list[gdal.Band], items: list[dict[str, str]], whole: dict[str, str]
) -> tuple[np.ndarray | None, np.ndarray]:
    """The declared scales, if any, and offsets. A scale that is declared twice applies once."""
    scales = np.array([band.GetScale() or 1.0 for band in bands])
    offsets = np.array([band.GetOffset() or 0.0 for band in bands])
    added = np.array(
        [_number(own, "boa_add_offset", _number(whole, "boa_add_offset", 0)) for own in items]
    )
    factor = _number(whole, "reflectance_scale_factor", _number(whole, "boa_quantification_value"))
    if (scales == 1).all() and (factor > 1 or added.any()):
        factor = factor if factor > 1 else 10_000
        scales, offsets = scales / factor, offsets / factor
    if not offsets.any():
        offsets = added * scales
    return None if (scales == 1).all() else scales, offsets


def _wavelengths(
    names: list[str], items: list[dict[str, str]], whole: dict[str, str], alpha: np.ndarray
) -> tuple[np.ndarray | None, np.ndarray | None]:
    """NaN for a band without one, such as a quality band, if others have one."""
    unit = items[0].get("wavelength_units") or whole.get("wavelength_units", "")
    widths = _per_band("fwhm", items, whole) or _per_band("bandwidth", items, whole)
    in_names = [in_name(name) or _floats(name) or [math.nan] for name in names]
    for centres, own_widths, own_unit in (
        (_per_band("wavelength", items, whole), widths, unit),
        (
            _per_band("central_wavelength_um", items, whole),
            _per_band("fwhm_um", items, whole),
            "um",
        ),
        ([found[0] for found in in_names], None, "nm" if in_name(names[0]) else ""),
    ):
        known = np.isfinite(np.array(centres or [math.nan] * len(names), np.float64)) & ~alpha
        if centres and 2 * known.sum() > len(names):
            own_widths = np.array(own_widths)[known].tolist() if own_widths else None
            found = in_nanometres(np.array(centres)[known].tolist(), own_widths, own_unit)
            if found[0] is not None:
                return _spread(found[0], known), _spread(found[1], known)
    return None, None


def _spread(values: np.ndarray | None, known: np.ndarray) -> np.ndarray | None:
    if values is None:
        return None
    spread = np.full(len(known), np.nan)
    spread[known] = values
    return spread
