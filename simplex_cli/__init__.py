"""Trace the simplex method."""

__version__ = "1.0.0"
