"""Look-alikes of the products that people download, all showing the generated site."""

import json
import shutil
import tarfile

import numpy as np
from osgeo import gdal, gdal_array
from sites import DATES, TRANSFORM, Site, write, write_rows

from fmmesma.core.raster.grid import spatial_reference
from fmmesma.core.support.sensors import bands_of

DAYS = [date.replace("-", "") for date in DATES]
CLOUD = np.s_[8:10, 10:14]  # on the second date
SPECTROMETER = np.arange(420.0, 2400, 30)
WKT = spatial_reference("EPSG:32632").ExportToWkt()
LOSSLESS = {"driver": "JP2OpenJPEG", "options": ["REVERSIBLE=YES", "QUALITY=100"]}


def reflectance(site, date, wavelengths, cloudy=True):
    values = Site(site.folder, wavelengths=np.array(wavelengths, float)).images[date]
    if date == 1 and cloudy:
        values[(slice(None), *CLOUD)] = 0.7
    return values.clip(0.0001)


def codes(date, clear, cloud, dtype=np.uint8):
    values = np.full((1, 20, 24), clear, dtype)
    values[(0, *CLOUD)] = cloud if date == 1 else clear
    return values


def put(path, values, dtype=None, names=(), **options):
    path.parent.mkdir(parents=True, exist_ok=True)
    values = np.array(values, ndmin=3)
    values = values if dtype is None else np.round(values).astype(dtype)
    if names:
        options["each_band"] = lambda band, number: band.SetDescription(names[number])
    return write(path, values, None, **options)


def put_arrays(path, arrays, driver="netCDF", **items):
    """`arrays` has (dimensions, values, attributes) by full name. netCDF-4 is HDF5 too."""
    dataset = gdal.GetDriverByName(driver).CreateMultiDimensional(str(path))
    groups, dimensions = {"": dataset.GetRootGroup()}, {}
    names = {}
    describe(groups[""], items)
    for name, (axes, values, attributes) in arrays.items():
        place = ""
        for part in name.split("/")[:-1]:
            if f"{place}/{part}" not in groups:
                groups[f"{place}/{part}"] = groups[place].CreateGroup(part)
            place += f"/{part}"
        values = np.ascontiguousarray(values)
        for axis, size in zip(axes, values.shape):
            if axis not in dimensions:
                dimensions[axis] = groups[""].CreateDimension(axis, None, None, size)
        is_text = values.dtype.kind == "U"
        kind = gdal.ExtendedDataType.CreateString()
        if not is_text:
            code = gdal_array.NumericTypeCodeToGDALTypeCode(values.dtype)
            kind = gdal.ExtendedDataType.Create(code)
        array = groups[place].CreateMDArray(
            name.split("/")[-1], [dimensions[a] for a in axes], kind
        )
        describe(array, attributes)
        array.Write(values.tolist()) if is_text else array.WriteArray(values)
        if driver == "Zarr":
            names[name] = {"_ARRAY_DIMENSIONS": axes, **attributes}
    del array, groups, dimensions, dataset
    # As xarray writes them.
    for name, items in names.items():
        (path / name / ".zattrs").write_text(json.dumps(items))
        (path / ".zmetadata").unlink(missing_ok=True)


def describe(owner, items):
    for key, value in items.items():
        if isinstance(value, str):
            owner.CreateAttribute(key, [], gdal.ExtendedDataType.CreateString()).Write(value)
        else:
            numbers, kind = np.ravel(value).astype(float).tolist(), gdal.GDT_Float64
            attribute = owner.CreateAttribute(
                key, [len(numbers)], gdal.ExtendedDataType.Create(kind)
            )
            attribute.WriteDoubleArray(numbers)


def safe(site, folder, date):
    """The first date is from before the offset. B08 has 10 m pixels."""
    stamp, added = f"{DAYS[date]}T103021", 1000 * bool(date)
    root = folder / f"S2B_MSIL2A_{stamp}_N0{500 if added else 211}_R108_T32ULV_{stamp}.SAFE"
    bands = ["B02", "B03", "B04", "B05", "B08", "B8A", "B11", "B12"]
    values = reflectance(site, date, bands_of("msi", [band.lstrip("B0") for band in bands])[0])
    layers = {**dict(zip(bands, values * 1e4 + added)), "SCL": codes(date, 4, 9)[0]}
    for band, own in layers.items():
        size = 10 if band in ("B02", "B08") else 20
        put(
            root / f"GRANULE/L2A/IMG_DATA/R{size}m/T32ULV_{stamp}_{band}_{size}m.jp2",
            np.kron(own, np.ones((20 // size,) * 2)),
            np.uint16,
            transform=(TRANSFORM[0], size, 0, TRANSFORM[3], 0, -size),
            **LOSSLESS,
        )
    put(
        root / f"GRANULE/L2A/QI_DATA/T32ULV_{stamp}_PVI.jp2", values[:3] * 255, np.uint8, **LOSSLESS
    )
    (root / "MTD_MSIL2A.xml").write_text(
        "<n1:Product>"
        + "".join(f"<IMAGE_FILE>T32ULV_{band}_20m</IMAGE_FILE>" for band in bands)
        + "<BOA_QUANTIFICATION_VALUE>10000</BOA_QUANTIFICATION_VALUE>"
        + "<BOA_ADD_OFFSET>-1000</BOA_ADD_OFFSET>" * (13 if added else 0)
        + "</n1:Product>"
    )
    return root


def safe_zip(site, folder, date):
    root = safe(site, site.folder / "unpacked", date)
    return shutil.make_archive(folder / root.stem, "zip", root.parent, root.name)


def sentinel_bands(site, folder, date):
    """A folder for each date, with files named after their bands alone."""
    bands, own = ["2", "3", "4", "8A", "11", "12"], folder / f"S2A_32ULV_{DAYS[date]}_0_L2A"
    for band, values in zip(bands, reflectance(site, date, bands_of("msi", bands)[0])):
        put(own / f"B{band:0>2}.tif", values * 1e4, np.uint16)
    put(own / "SCL.tif", codes(date, 5, 8))


def landsat(site, folder, date):
    """Landsat 5, and then Landsat 8."""
    craft, sensor, bands = ("LC08", "oli", "1234567") if date else ("LT05", "tm", "123457")
    scene = f"{craft}_L2SP_196026_{DAYS[date]}_20200829_02_T1"
    for band, values in zip(bands, reflectance(site, date, bands_of(sensor, bands)[0])):
        put(folder / f"{scene}_SR_B{band}.TIF", (values + 0.2) / 0.0000275, np.uint16)
    put(folder / f"{scene}_ST_B10.TIF", codes(0, 44_000, 0, np.uint16))
    put(folder / f"{scene}_QA_PIXEL.TIF", codes(date, 21_824, 22_280, np.uint16))
    return scene


def landsat_tar(site, folder, date):
    scene = landsat(site, site.folder / "unpacked", date)
    with tarfile.open(folder / f"{scene}.tar", "w") as archive:
        for path in (site.folder / "unpacked").glob(f"{scene}*"):
            archive.add(path, path.name)


def hls(site, folder, date):
    kind, sensor, bands = (
        ("S30", "msi", "2 3 4 8A 11 12") if date else ("L30", "oli", "2 3 4 5 6 7")
    )
    scene = f"HLS.{kind}.T32ULV.2019{(78, 108, 178)[date]:03}T103021.v2.0"
    for band, values in zip(
        bands.split(), reflectance(site, date, bands_of(sensor, bands.split())[0])
    ):
        put(folder / f"{scene}.B{band:0>2}.tif", values * 1e4, np.int16)
    put(folder / f"{scene}.Fmask.tif", codes(date, 64, 66))
    put(folder / f"{scene}.SZA.tif", codes(0, 40, 0))


def force(site, folder, date):
    """Two tiles, side by side."""
    values = reflectance(site, date, bands_of("oli", "234567")[0]) * 1e4
    for tile, left in (("X0001_Y0001", 0), ("X0002_Y0001", 12)):
        place = {"transform": (TRANSFORM[0] + 20 * left, *TRANSFORM[1:])}
        stem, part = f"{tile}/{DAYS[date]}_LEVEL2_LND08", np.s_[..., left : left + 12]
        put(folder / f"{stem}_BOA.tif", values[part], np.int16, **place)
        put(folder / f"{stem}_QAI.tif", codes(date, 8192, 8196, np.int16)[part], **place)


def planet(site, folder, date):
    stem = f"{DAYS[date]}_101500_12_2276_3B"
    put(
        folder / f"{stem}_AnalyticMS_SR_clip.tif",
        reflectance(site, date, [490, 565, 665, 865]) * 1e4,
        np.uint16,
    )
    put(folder / f"{stem}_udm2_clip.tif", np.vstack([codes(date, 1, 0), *[codes(date, 0, 1)] * 7]))


def enmap(site, folder, date):
    stem = f"ENMAP01-____L2A-DT01_{DAYS[date]}T104526Z_001_V010402_20240101T000000Z"
    put(
        folder / f"{stem}-SPECTRAL_IMAGE_COG.tiff",
        reflectance(site, date, SPECTROMETER) * 1e4,
        np.int16,
    )
    put(folder / f"{stem}-QL_QUALITY_CLOUD_COG.tiff", codes(date, 0, 1))
    bands = "".join(
        f"<bandID><wavelengthCenterOfBand>{nm}</wavelengthCenterOfBand><FWHMOfBand>9</FWHMOfBand>"
        "<GainOfBand>0.0001</GainOfBand><OffsetOfBand>0</OffsetOfBand></bandID>"
        for nm in SPECTROMETER
    )
    (folder / f"{stem}-METADATA.XML").write_text(f"<level_X>{bands}</level_X>")


def desis(site, folder, date):
    stem = f"DESIS-HSI-L2A-DT01_001-{DAYS[date]}T101128-V0220"
    put(
        folder / f"{stem}-SPECTRAL_IMAGE.tif",
        reflectance(site, date, SPECTROMETER) * 5000,
        np.int16,
    )
    put(
        folder / f"{stem}-QL_QUALITY-2.tif",
        np.vstack([codes(date, n == 1, n == 6) for n in range(8)]),
    )
    lists = {"wavelength": SPECTROMETER, "data gain values": [0.0002] * len(SPECTROMETER)}
    (folder / f"{stem}-SPECTRAL_IMAGE.hdr").write_text(
        "ENVI\n"
        + "".join(f"{key} = {{{', '.join(map(str, own))}}}\n" for key, own in lists.items())
    )


def emit(site, folder, date):
    """The swath is turned by a quarter."""
    values, good = reflectance(site, date, SPECTROMETER), np.abs(SPECTROMETER - 1400) > 50
    values[~good] = -0.01
    rows, columns = np.indices((20, 24), np.int32) + 1
    shared = {
        "location/glt_x": (["oy", "ox"], rows, {}),
        "location/glt_y": (["oy", "ox"], columns, {}),
    }
    lists = {
        "wavelengths": SPECTROMETER,
        "fwhm": 0 * SPECTROMETER + 8,
        "good_wavelengths": 1.0 * good,
    }
    bands = {f"sensor_band_parameters/{key}": (["bands"], own, {}) for key, own in lists.items()}
    for kind, name, cube, more in (
        ("RFL", "reflectance", values, bands),
        ("MASK", "mask", codes(date, 0, 1, np.float32), {}),
    ):
        put_arrays(
            folder / f"EMIT_L2A_{kind}_001_{DAYS[date]}T101112_2313001_004.nc",
            {name: (["down", "across", "bands"], cube.T, {}), **shared, **more},
            geotransform=TRANSFORM,
            spatial_ref=WKT,
        )


def prisma(site, folder, date):
    items, cubes = (
        {"Epsg_Code": 32632, "Product_ULcorner_easting": 15, "Product_ULcorner_northing": 585},
        {},
    )
    for part, centres in (("Vnir", np.r_[0, SPECTROMETER[19::-1]]), ("Swir", SPECTROMETER[:19:-1])):
        values = (
            reflectance(site, date, centres.clip(400), cloudy=False) * (centres > 0)[:, None, None]
        )
        stored = np.round(values / 0.8 * 65_535).astype(np.uint16).transpose(1, 0, 2)
        cubes[f"HDFEOS/SWATHS/PRS_L2D_HCO/Data Fields/{part.upper()}_Cube"] = (
            ["y", part, "x"],
            stored,
            {},
        )
        items |= {f"List_Cw_{part}": centres, f"List_Fwhm_{part}": 0 * centres + 10}
        items |= {f"L2Scale{part}Min": 0, f"L2Scale{part}Max": 0.8}
    put_arrays(
        folder / f"PRS_L2D_STD_{DAYS[date]}101404_{DAYS[date]}101408_0001.he5", cubes, **items
    )


def neon(site, folder, date):
    """The date is in a folder's name only."""
    values = np.round(reflectance(site, date, SPECTROMETER, cloudy=False) * 1e4).astype(np.int16)
    scale, top = {"Scale_Factor": 1e4, "Data_Ignore_Value": -9999}, "SITE/Reflectance"
    (folder / DATES[date]).mkdir()
    arrays = {
        f"{top}/Reflectance_Data": (["y", "x", "band"], values.transpose(1, 2, 0), scale),
        f"{top}/Metadata/Spectral_Data/Wavelength": (["band"], SPECTROMETER, {}),
        f"{top}/Metadata/Coordinate_System/EPSG Code": (["one"], ["32632"], {}),
        f"{top}/Metadata/Coordinate_System/Map_Info": (
            ["one"],
            ["UTM,1,1,500000,5400000,20,20"],
            {},
        ),
    }
    put_arrays(folder / DATES[date] / "NEON_D01_SITE_DP3_500000_5400000_reflectance.h5", arrays)


def earth_engine(site, folder, date):
    if date == 0:
        bands = ["2", "3", "4", "8", "11", "12"]
        images = [
            np.vstack([reflectance(site, n, bands_of("msi", bands)[0]) * 1e4, codes(n, 4, 9)])
            for n in range(3)
        ]
        names = [
            f"{day}T103021_{day}T103500_T32ULV_{own}"
            for day in DAYS
            for own in (*("B" + b for b in bands), "SCL")
        ]
        put(folder / "export.tif", np.vstack(images), np.uint16, names)


def _axes():
    """Its rows run northwards."""
    return {
        "time": (["time"], np.array([0, 30, 100]) * 24.0 + 10, {"units": "hours since 2019-3-19"}),
        "y": (["y"], TRANSFORM[3] - 390 + 20.0 * np.arange(20), {}),
        "x": (["x"], TRANSFORM[0] + 10 + 20.0 * np.arange(24), {}),
    }


def netcdf_variables(site, folder, date):
    if date == 0:
        names = ["B02", "B03", "B04", "B8A", "B11", "B12", "SCL"]
        centres = bands_of("msi", [name.lstrip("B0") for name in names[:-1]])[0]
        cube = np.array(
            [np.vstack([reflectance(site, n, centres) * 1e4, codes(n, 4, 9)]) for n in range(3)]
        )
        cube = cube[:, :, ::-1].astype(np.int16)
        arrays = {name: (["time", "y", "x"], cube[:, n], {}) for n, name in enumerate(names)}
        put_arrays(folder / "openEO.nc", _axes() | arrays, crs=WKT)


def zarr(site, folder, date):
    if date == 0:
        cube = np.array([reflectance(site, n, SPECTROMETER, cloudy=False) for n in range(3)])
        arrays = {
            "wavelength": (["wavelength"], SPECTROMETER / 1000, {}),
            "data": (["wavelength", "time", "y", "x"], cube[:, :, ::-1].swapaxes(0, 1), {}),
        }
        put_arrays(folder / "cube.zarr", _axes() | arrays, "Zarr", crs=WKT)


def drone(site, folder, date):
    names = ["Red", "Green", "Blue", "NIR", "Rededge", ""]
    values = reflectance(site, date, [660, 560, 490, 850, 717]) * 32_768
    values = np.vstack([values, codes(date, 65_535, 0, np.uint16)])
    path = put(folder / f"flight {DATES[date]}" / "ortho.tif", values, np.uint16, names)
    dataset = gdal.Open(str(path), gdal.GA_Update)
    dataset.GetRasterBand(6).SetColorInterpretation(gdal.GCI_AlphaBand)


MASKED = (
    safe,
    safe_zip,
    sentinel_bands,
    landsat,
    landsat_tar,
    hls,
    force,
    planet,
    enmap,
    desis,
    emit,
    earth_engine,
    netcdf_variables,
    drone,
)
UNMASKED = (prisma, neon, zarr)


def downloaded(site, *kinds):
    """A folder with three dates, each of the next kind. The library becomes the true one."""
    folder = site.folder / "downloads"
    folder.mkdir()
    for date in range(3):
        kinds[date % len(kinds)](site, folder, date)
    rows = Site(site.folder, wavelengths=np.arange(380.0, 2500, 4)).library_rows()
    site.library = write_rows(site.folder / "field.csv", [rows[n] for n in (0, 2, 6, 9)])
    return folder
