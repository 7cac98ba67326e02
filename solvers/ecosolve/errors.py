"""The one error that solvers raise on purpose."""


class SolverError(Exception):
    """The model cannot be analysed as asked. The message says why, and what would help."""
