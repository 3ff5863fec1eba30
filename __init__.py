"""FM-MESMA: fast multitemporal unmixing and change detection.

Nothing is imported here, so that `fmmesma.core` works without QGIS.
"""


def classFactory(iface: object) -> object:
    """QGIS's way in."""
    from .plugin import Plugin

    return Plugin(iface)
