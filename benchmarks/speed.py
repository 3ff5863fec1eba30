"""Speed against the peer and plain reading. Ours runs from files to files, on two threads."""

from __future__ import annotations

import functools
import json
import os
import shutil
import subprocess
import sys
from pathlib import Path
from typing import Any

import numpy as np

from ..core import unmix_image, unmix_series
from .common import (
    berlin_library,
    berlin_paths,
    in_turns,
    pixels_of,
    real_library,
    show,
    ten_berlins,
    timed,
    write_series,
)
from .peer import peer_mesma

_LAYOUTS = {
    "GeoTIFF, strips, by pixel": ("GTiff", []),
    "GeoTIFF, strips, by band": ("GTiff", ["INTERLEAVE=BAND"]),
    "GeoTIFF, tiles, by pixel": ("GTiff", ["TILED=YES"]),
    "GeoTIFF, tiles, by band": ("GTiff", ["TILED=YES", "INTERLEAVE=BAND"]),
    "GeoTIFF, strips, DEFLATE": ("GTiff", ["COMPRESS=DEFLATE", "ZLEVEL=1"]),
    "GeoTIFF, tiles, DEFLATE": ("GTiff", ["TILED=YES", "COMPRESS=DEFLATE", "ZLEVEL=1"]),
    "ENVI, BSQ": ("ENVI", ["INTERLEAVE=BSQ"]),
    "ENVI, BIL": ("ENVI", ["INTERLEAVE=BIL"]),
    "ENVI, BIP": ("ENVI", ["INTERLEAVE=BIP"]),
}
_CHILD = """
import json, re, sys, time
from fmmesma.core import unmix_series
def megabytes(key):
    return int(re.search(key + r":\\s*(\\d+)", open("/proc/self/status").read())[1]) / 1024
before, start = megabytes("VmRSS"), time.perf_counter()
results = unmix_series(**json.loads(sys.argv[1]))
slow = any("BLAS" in warning for warning in results.warnings)
print(json.dumps([time.perf_counter() - start, megabytes("VmHWM") - before, slow]))
"""


def _arguments(files: tuple[Path, Path], **settings: Any) -> dict[str, Any]:
    outputs = {name: str(files[0].parent / f"{name}.tif") for name in ("abundances", "change")}
    return {"rasters": str(files[0]), "library": str(files[1]), "threads": 2, **outputs, **settings}


def _series_seconds(files: tuple[Path, Path], repeats: int = 3, **settings: Any) -> float:
    return timed(lambda: unmix_series(**_arguments(files, **settings)), repeats)[0]


def _in_new_process(
    files: tuple[Path, Path], environment: dict[str, str], **settings: Any
) -> list[Any]:
    """Seconds, peak megabytes above those after importing, and whether the BLAS was slow."""
    command = [sys.executable, "-c", _CHILD, json.dumps(_arguments(files, **settings))]
    done = subprocess.run(
        command, env={**os.environ, **environment}, capture_output=True, check=True
    )
    return json.loads(done.stdout)


def _read_seconds(folder: Path) -> float:
    paths = [path for path in folder.iterdir() if path.suffix in (".tif", ".dat")]
    return timed(lambda: [pixels_of(path).size for path in paths], 2)[0]


def series(scratch: Path) -> None:
    library = real_library(3, 6)
    tahoe = write_series(scratch / "tahoe", library, 6, (110, 150))
    large = write_series(scratch / "large", library, 6, (500, 800))
    date = pixels_of(min(tahoe[0].iterdir())).clip(0, 10_000) / 1e4
    peer, small, two, given, one = in_turns(
        lambda: peer_mesma(date, library, [4]),
        lambda: unmix_series(**_arguments(tahoe)),
        lambda: unmix_series(**_arguments(large)),
        lambda: unmix_series(**_arguments(large, k=10)),
        lambda: unmix_series(**_arguments(large, threads=1)),
    )
    rows = [
        [name, seconds / pixels * 1e6, peer / 16_500 * pixels / seconds]
        for name, seconds, pixels in (
            ("KU Leuven core, 1 date of 16,500 pixels", peer, 16_500),
            ("6 dates of 16,500 pixels (the Lake Tahoe shape)", small, 6 * 16_500),
            ("6 dates of 400,000 pixels", two, 6 * 400_000),
            ("The same with K = 10", given, 6 * 400_000),
        )
    ]
    show("173 bands, 216 models", ["Work", "µs a pixel and date", "Times the peer"], rows)

    folders = [
        str(path) for name in ("blas", "lapack") for path in Path("/usr/lib").glob(f"*/{name}")
    ]
    slow, _, said = min(
        _in_new_process(large, {"LD_LIBRARY_PATH": ":".join(folders)}) for _ in range(2)
    )
    rows = [["Two threads", two, 1.0], ["One thread", one, one / two]]
    rows.append([f"Two threads, reference BLAS (warned: {said})", slow, slow / two])
    show("Threads and BLAS, on the 400,000 pixels", ["Run", "Seconds", "Times as long"], rows)


def berlin(scratch: Path) -> None:
    image, path = berlin_paths()
    values, library = pixels_of(image) / 1e4, berlin_library()
    outputs = {name: scratch / f"{name}.tif" for name in ("abundances", "rmse")}
    run = functools.partial(unmix_image, class_field="level_3", threads=2)
    rows, larger = [], ten_berlins(scratch)
    for most in (2, 3):
        settings = {"max_materials": most, "abundances": outputs["abundances"]}
        peer, ours, tenfold = in_turns(
            functools.partial(peer_mesma, values, library, range(2, most + 2)),
            functools.partial(run, image, path, **settings),
            functools.partial(run, larger, path, **settings),
            rounds=7 - 2 * most,
        )
        ours = min(ours, timed(functools.partial(run, image, path, **settings))[0])
        rows.append([most, peer, ours, peer / ours, 10 * peer / tenfold])
    header = [
        "Most materials",
        "Peer, s",
        "Ours, s",
        "Times the peer",
        "Times its pixel rate on ten copies",
    ]
    show("Exact MESMA of Berlin", header, rows)

    found = []
    for search in ("exact", "approximate"):
        seconds = timed(functools.partial(run, image, path, search=search, **outputs), 1)[0]
        found.append((search, seconds, float(pixels_of(outputs["rmse"]).mean())))
    rows = [
        [name, seconds, found[0][1] / seconds, rmse / found[0][2]] for name, seconds, rmse in found
    ]
    show(
        "All six classes of Berlin",
        ["Search", "Seconds", "Times as fast", "Mean RMSE over exact"],
        rows,
    )


def reading(scratch: Path) -> None:
    library, rows = real_library(3, 6, 224), []
    for number, (name, (driver, options)) in enumerate(_LAYOUTS.items()):
        shape = (1000, 1000) if number == 0 else (512, 1000)
        files = write_series(scratch / "layout", library, 6, shape, options, driver)
        read, ours = _read_seconds(files[0]), _series_seconds(files, 2)
        rows.append(
            [
                name,
                f"{shape[0]} x {shape[1]}",
                read,
                ours,
                ours / read,
                ours / 6 / np.prod(shape) * 1e6,
            ]
        )
        shutil.rmtree(scratch / "layout")
    header = ["Layout", "Pixels", "Plain read, s", "Whole run, s", "Ratio", "µs a pixel and date"]
    show("6 dates of 224 int16 bands", header, rows)


def scaling(scratch: Path) -> None:
    rows = []
    for bands, dates, shape, options in (
        (173, 4, (250, 600), []),
        (173, 4, (2500, 600), []),
        (173, 40, (250, 600), []),
        (173, 4, (512, 512), _LAYOUTS["GeoTIFF, tiles, DEFLATE"][1]),
        (6, 100, (50, 50), []),
        (6, 1000, (50, 50), []),
    ):
        files = write_series(scratch / "scaling", real_library(3, 6, bands), dates, shape, options)
        seconds, megabytes, _ = _in_new_process(files, {})
        slower, least, _ = _in_new_process(files, {}, memory_mb=256)
        name = f"{dates} x {shape[0]} x {shape[1]} x {bands}" + ", compressed tiles" * bool(options)
        rows.append([name, seconds, round(megabytes), slower, round(least)])
        shutil.rmtree(scratch / "scaling")
    show(
        "Growth",
        [
            "Dates x rows x columns x bands",
            "Seconds",
            "Peak MB of 1024",
            "Seconds",
            "Peak MB of 256",
        ],
        rows,
    )
