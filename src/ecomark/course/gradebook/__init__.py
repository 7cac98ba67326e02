"""Filling marks into a learning platform's own download."""

from ecomark.course.gradebook.filling import Filled, fill_gradebook

__all__ = ["Filled", "fill_gradebook"]
