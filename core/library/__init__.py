"""Spectral libraries: the type, its files, and the tools that make and judge one."""
