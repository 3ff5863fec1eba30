"""The manual as web pages, for the Help button. A browser shows Markdown as bare text."""

from __future__ import annotations

import functools
import re
from pathlib import Path

from qgis.core import QgsProcessingUtils
from qgis.PyQt.QtGui import QTextDocument

_STYLE = (
    "<style>body{max-width:62em;margin:2em auto;padding:0 1em;line-height:1.45}"
    "img{max-width:100%}table{border-collapse:collapse}td{padding:.2em .6em}</style></head>"
)


@functools.cache
def as_pages(docs: Path) -> Path:
    """The temporary folder that has an HTML page for each of the manual's."""
    folder = Path(QgsProcessingUtils.generateTempFilename("manual")).parent
    for source in docs.glob("*.md"):
        document = QTextDocument()
        document.setMarkdown(re.sub(r"<!--.*?-->", "", source.read_text(encoding="utf-8")))
        page = re.sub(r'(href="[\w-]+)\.md', r"\1.html", document.toHtml())
        page = page.replace('src="images/', f'src="{docs.as_uri()}/images/')
        page = re.sub(r"<(h\d)(.*?)</\1>", _with_anchor, page)
        page = re.sub(r"<body[^>]*>", '<body style="font-family:sans-serif">', page)
        page = page.replace("</head>", '<meta charset="utf-8">' + _STYLE)
        (folder / f"{source.stem}.html").write_text(page, encoding="utf-8")
    return folder


def _with_anchor(heading: re.Match[str]) -> str:
    words = re.sub(r"<.*?>", "", heading[0]).strip().lower()
    anchor = re.sub(r"[^\w-]", "", words.replace(" ", "-"))
    return f'<{heading[1]} id="{anchor}"{heading[2]}</{heading[1]}>'
