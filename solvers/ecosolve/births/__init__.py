"""Births and deaths at rates that change with time: waiting times, and seasonal populations."""

from ecosolve.births.figures import outline, seasonal_survival_figure, time_courses
from ecosolve.births.seasons import (
    after_periods,
    cycle_start,
    lasting_part,
    logistic_from_exposure,
    logistic_from_gain,
    mean_rate,
    turning_time,
    wave_range,
)
from ecosolve.births.waiting import (
    chance_of_never,
    expected_events,
    mean_wait,
    repeated_wait,
    survival,
    time_at_chance,
    wait_within_cycle,
)

__all__ = [
    "after_periods",
    "chance_of_never",
    "cycle_start",
    "expected_events",
    "lasting_part",
    "logistic_from_exposure",
    "logistic_from_gain",
    "mean_rate",
    "mean_wait",
    "outline",
    "repeated_wait",
    "seasonal_survival_figure",
    "survival",
    "time_at_chance",
    "time_courses",
    "turning_time",
    "wait_within_cycle",
    "wave_range",
]
