"""The part of LaTeX that a lecturer's formulas use: read into a tree, then set as boxes or text."""
