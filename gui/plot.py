"""A Matplotlib figure in a plain widget, which needs none of Matplotlib's own Qt bindings."""

from __future__ import annotations

import html
from typing import Any

from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.colors import to_hex
from matplotlib.figure import Figure
from qgis.PyQt.QtCore import pyqtSignal
from qgis.PyQt.QtGui import QImage, QMouseEvent, QPainter, QPaintEvent
from qgis.PyQt.QtWidgets import QLabel, QWidget

_DOTS_PER_INCH = 96
_SYMBOLS = {"v": "▼", "|": "|", "--": "┅"}


class Plot(QWidget):
    """`margins` are the pixels left, right, above and below. Fixed ones draw twice as fast."""

    clicked = pyqtSignal(float)  # where, along the x axis

    def __init__(self, margins: tuple[int, int, int, int]) -> None:
        super().__init__()
        self._canvas, self._margins = FigureCanvasAgg(Figure()), margins
        self.axes: Any = self._canvas.figure.add_subplot()
        self.axes.set_axis_off()
        self._picture: QImage | None = None
        self._drawn_size = self.size()
        # A label wraps to any width, where Matplotlib's legend would be cut off.
        self.legend = QLabel()
        self.legend.setWordWrap(True)
        self.setMinimumSize(margins[0] + margins[1] + 80, 150)

    def new_axes(self) -> Any:
        self.axes.clear()
        self.axes.tick_params(labelsize=8)
        self.legend.clear()
        self.redraw()
        return self.axes

    def name_lines(self) -> None:
        keys = []
        for line, label in zip(*self.axes.get_legend_handles_labels()):
            symbol = _SYMBOLS.get(line.get_marker()) or _SYMBOLS.get(line.get_linestyle(), "■")
            text = html.escape(label.replace(r"\$", "$").strip()).replace(" ", "&nbsp;")
            keys.append(f'<b style="color:{to_hex(line.get_color())}">{symbol}</b>&nbsp;{text}')
        self.legend.setText(f"<small>{' &nbsp; '.join(keys)}</small>")

    def redraw(self) -> None:
        self._picture = None
        self.update()

    def paintEvent(self, _event: QPaintEvent) -> None:
        if self._picture is None or self._drawn_size != self.size():
            self._picture, self._drawn_size = self._drawn(), self.size()
        with QPainter(self) as painter:
            painter.drawImage(self.rect(), self._picture)

    def _drawn(self) -> QImage:
        figure, width, height = self._canvas.figure, self.width(), self.height()
        left, right, above, below = self._margins
        figure.set_dpi(_DOTS_PER_INCH * self.devicePixelRatioF())
        figure.set_size_inches(width / _DOTS_PER_INCH, height / _DOTS_PER_INCH)
        figure.subplots_adjust(left / width, below / height, 1 - right / width, 1 - above / height)
        pixels, (columns, rows) = self._canvas.print_to_buffer()
        return QImage(pixels, columns, rows, QImage.Format.Format_RGBA8888).copy()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        x = event.pos().x() * self.devicePixelRatioF()
        self.clicked.emit(float(self.axes.transData.inverted().transform((x, 0))[0]))
