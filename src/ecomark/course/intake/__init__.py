"""Reading what students hand in: filled sheets, text files and tables, in folders and zips."""

from ecomark.course.intake.reading import read_submissions

__all__ = ["read_submissions"]
