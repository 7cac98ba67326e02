"""Randomised problem sheets, worked solutions and marking for mathematical ecology."""
