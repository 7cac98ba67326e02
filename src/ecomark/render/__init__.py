"""Formulas, figures, HTML and PDF."""
