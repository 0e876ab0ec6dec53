"""Marking homework, setting exercises and practice."""
