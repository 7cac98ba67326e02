"""Figures drawn from plain data, for pages and for the terminal."""
