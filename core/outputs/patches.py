"""POLYGONS: patches of pixels whose largest lasting change has one date and one pair of classes."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
from osgeo import gdal, gdal_array, ogr

from ..change.events import MOVED
from ..library.formats.vector import write_layer
from ..raster.grid import NO_TRANSFORM, PixelAreas, spatial_reference
from ..raster.opening import opened
from ..raster.results import Result
from ..support import gdal_calls
from ..support.feedback import checkpoint
from ..support.staging import Staging

POLYGON_DRIVERS = {".gpkg": "GPKG", ".shp": "ESRI Shapefile", ".geojson": "GeoJSON"}
_SHAPEFILE_PARTS = (".dbf", ".shx", ".prj", ".cpg")


def reserve_polygons(staging: Staging) -> None:
    staging.require_ending("POLYGONS", POLYGON_DRIVERS)
    if "POLYGONS" in staging and staging.targets["POLYGONS"].suffix.lower() == ".shp":
        for suffix in _SHAPEFILE_PARTS:
            staging.claim_beside("POLYGONS", staging.targets["POLYGONS"].with_suffix(suffix))
        for suffix in (".prj", ".qix", ".sbn", ".sbx"):
            staging.replaces(staging.targets["POLYGONS"].with_suffix(suffix))


def write_patches(
    staging: Staging, keys: Result, events: Result, areas: PixelAreas | None, least_area: float
) -> None:
    """`keys` is 0, or one more than the place in a (dates, classes, classes) array."""
    target, grid = staging.targets["POLYGONS"], keys.header.grid
    # On the disk, since a whole scene can have millions of patches.
    scratch = staging.scratch("POLYGONS").with_suffix(".gpkg")
    with gdal_calls.writing(target):
        dataset = gdal_calls.checked(
            gdal.GetDriverByName("GPKG").Create(str(scratch), 0, 0, 0, gdal.GDT_Unknown)
        )
        layer = dataset.CreateLayer("patches", geom_type=ogr.wkbPolygon)
        layer.CreateField(ogr.FieldDefn("key", ogr.OFTInteger))
        layer.StartTransaction()
        with opened(keys.header.path) as raster, gdal_calls.cancellable() as go_on:
            band = raster.GetRasterBand(1)
            gdal.Polygonize(band, band, layer, 0, [], go_on)
        layer.CommitTransaction()
        pixels, area, moved = _sums(dataset, layer, events, areas)

    def rows() -> Iterator[list[object]]:
        shape = (len(events.dates), len(events.classes), len(events.classes))
        for feature in layer:
            checkpoint()
            own = feature.GetFID()
            if area[own] >= least_area:
                date, lost, gained = np.unravel_index(feature.GetField(0) - 1, shape)
                yield [
                    *(events.dates[date], events.classes[lost], events.classes[gained]),
                    *(round(moved[own] / pixels[own], 1), float(f"{area[own]:.8g}")),
                    *(int(pixels[own]), _as_drawn(feature.GetGeometryRef(), grid.transform)),
                ]

    kinds = {
        **dict.fromkeys(("date", "lost", "gained"), ogr.OFTString),
        **dict.fromkeys(("moved_pct", "hectares" if areas else "area_px"), ogr.OFTReal),
        "pixels": ogr.OFTInteger64,
    }
    fields = [ogr.FieldDefn(name, kind) for name, kind in kinds.items()]
    driver, crs = (
        POLYGON_DRIVERS[target.suffix.lower()],
        spatial_reference(grid.crs) if grid.crs else None,
    )
    write_layer(staging.path("POLYGONS"), target, driver, ogr.wkbPolygon, fields, rows(), crs)


def _as_drawn(polygon: ogr.Geometry, transform: tuple[float, ...]) -> ogr.Geometry:
    """QGIS draws a raster without georeferencing below the x axis."""
    for ring in polygon if transform == NO_TRANSFORM else ():
        for number, (x, y) in enumerate(ring.GetPoints()):
            ring.SetPoint_2D(number, x, -y)
    return polygon


def _sums(
    dataset: gdal.Dataset, layer: ogr.Layer, events: Result, areas: PixelAreas | None
) -> np.ndarray:
    """By feature id: the pixels, their area, and the sum of the cover that they moved."""
    grid, sums = events.header.grid, np.zeros((3, len(layer) + 1))
    for strip in grid.whole.strips(2):
        checkpoint()
        own, owners = grid.cropped(strip), np.zeros((strip.height, strip.width), np.int32)
        (west, south), (east, north) = own.outline().min(axis=1), own.outline().max(axis=1)
        numbered = dataset.ExecuteSQL("SELECT geom, fid + 0 AS number FROM patches")
        numbered.SetSpatialFilterRect(west, south, east, north)
        raster = gdal_array.OpenArray(owners)
        raster.SetGeoTransform(own.transform)
        gdal.RasterizeLayer(raster, [1], numbered, options=["ATTRIBUTE=number"])
        raster.FlushCache()
        dataset.ReleaseResultSet(numbered)
        area = areas.over(strip).ravel() if areas else None
        moved = np.nan_to_num(events.read([MOVED], strip)[0])
        sums += [np.bincount(owners.ravel(), own, sums.shape[1]) for own in (None, area, moved)]
    return sums
