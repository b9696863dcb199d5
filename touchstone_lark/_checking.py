"""Pickles from version 0.1.0 look for Report here."""

from touchstone_lark.reading.checking import Report

__all__ = ["Report"]
