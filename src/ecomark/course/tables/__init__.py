"""Text and tables, read as people really save them."""

from ecomark.course.tables.decoding import read_text
from ecomark.course.tables.delimited import csv_text
from ecomark.course.tables.reader import read_table
from ecomark.course.tables.table import Table, Typed

__all__ = ["Table", "Typed", "csv_text", "read_table", "read_text"]
