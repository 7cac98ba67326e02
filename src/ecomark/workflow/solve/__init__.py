"""Analysing a typed model: reading it, calling the solvers, and reporting what they find."""
