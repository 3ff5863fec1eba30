"""All that touches the desktop. qgis_process loads none of it."""
