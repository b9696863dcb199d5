"""Pickles from release 291fa7a look for Report here."""

from touchstone_lark.reading.checking import Report

__all__ = ["Report"]
