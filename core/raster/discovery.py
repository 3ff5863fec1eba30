"""Which files of a folder are its scenes, and which mask belongs to each."""

from __future__ import annotations

import fnmatch
import os
import re
from collections.abc import Sequence
from pathlib import Path

from ..support.errors import InputError
from ..support.feedback import Log, checkpoint
from ..support.text import listed, tr
from . import dates
from .header import RESULT_MARK, Header, read_header

_RASTER_SUFFIXES = (
    ".tif",
    ".tiff",
    ".gtif",
    ".gtiff",
    ".img",
    ".bsq",
    ".bil",
    ".bip",
    ".jp2",
    ".vrt",
    ".pix",
    ".he5",
    ".nc",
)
_MASK_WORD = re.compile(r"(?<![a-z])(masks?|fmask|cloudmask|clm|scl|qa)(?![a-z])", re.IGNORECASE)


def _natural(path: Path) -> list[object]:
    """Sorts `scene2` before `scene10`."""
    return [
        int(part) if part.isdecimal() else part for part in re.split(r"(\d+)", path.name.lower())
    ]


def _rasters(folder: str | os.PathLike[str], pattern: str, parameter: str) -> list[Header]:
    if not os.path.isdir(folder):
        raise InputError(
            tr(
                "{parameter}: {path} is not a folder. Check its name.",
                parameter=parameter,
                path=folder,
            )
        )
    files = [file for file in Path(folder).iterdir() if not file.name.startswith(".")]
    names = {file.name.lower() for file in files}
    headers = []
    for file in sorted(filter(Path.is_file, files), key=_natural):
        checkpoint()
        name, suffix = file.name.lower(), file.suffix.lower()
        is_envi = f"{name}.hdr" in names or (
            suffix in (".dat", ".bin") and f"{file.stem.lower()}.hdr" in names
        )
        is_raster = suffix in _RASTER_SUFFIXES or (is_envi and suffix not in (".sli", ".esl"))
        if is_raster and fnmatch.fnmatchcase(name, pattern.lower() or "*"):
            headers.append(read_header(file))
    return headers


def scenes_in(folder: str | os.PathLike[str], pattern: str, log: Log) -> list[Header]:
    """The folder's images, without its masks and the results of earlier runs."""
    headers = _rasters(folder, pattern, "FOLDER")
    inputs = [header for header in headers if RESULT_MARK not in header.metadata]
    most = max((header.bands for header in inputs), default=0)
    scenes = [
        header
        for header in inputs
        if header.bands > 1 and not (header.bands < most and _MASK_WORD.search(header.name))
    ]
    kept = {header.path for header in scenes}
    left_out = [header.name for header in headers if header.path not in kept]
    if left_out:
        log.info(
            tr(
                "Left out as masks, single bands or earlier results: {files}.",
                files=listed(left_out),
            )
        )
    if not scenes:
        raise InputError(
            tr(
                "{path} has no raster of several bands that matches “{pattern}”. Check FOLDER and "
                "PATTERN, and stack single bands into one file for each date.",
                path=folder,
                pattern=pattern or "*",
            )
        )
    return scenes


def masks_in(
    folder: str | os.PathLike[str], scenes: Sequence[Header], labels: Sequence[str]
) -> list[Header]:
    """The mask of each scene: the one of its day, or failing that the one named after it."""
    taken = {os.path.realpath(scene.path) for scene in scenes}
    masks = [
        (mask, mask.date or dates.in_name(mask.path))
        for mask in _rasters(folder, "", "MASK_FOLDER")
        if RESULT_MARK not in mask.metadata and os.path.realpath(mask.path) not in taken
    ]
    masks = [entry for entry in masks if entry[0].bands == 1] or masks
    by_day: dict[str, list[Header]] = {}
    for mask, moment in masks:
        by_day.setdefault(moment.date().isoformat() if moment else "", []).append(mask)
    paired = []
    for scene, label in zip(scenes, labels):
        found = by_day.get(label[:10], [])
        if len(found) != 1:
            stem = re.compile(re.escape(Path(scene.path).stem) + r"(?![0-9A-Za-z])")
            found = [
                mask for mask in found or [m for m, _ in masks] if stem.search(mask.name)
            ] or found
        if len(found) != 1:
            raise InputError(
                tr(
                    "MASK_FOLDER has {count} masks for {file} ({date}), where one is needed. Add "
                    "or remove masks, or list them in MASKS.",
                    count=len(found),
                    file=scene.name,
                    date=label,
                )
            )
        paired.append(found[0])
    return paired
