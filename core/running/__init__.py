"""Tiles on threads or on a cluster."""
