"""Undoing what spreadsheets do to typed answers, or saying why it cannot be undone."""

import re
from datetime import date, datetime, time, timedelta
from typing import NamedTuple


class Typed(NamedTuple):
    text: str
    # Why the text may not be what was typed; empty when it is certain.
    doubt: str = ""


_MONTH = (
    "(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec|mrz|mär|mai|okt|dez|févr|avr|juin|juil"
    r"|août|déc|ene|abr|ago|dic|mrt|mei)[a-z]{0,6}\.?"
)
_DATE = re.compile(
    rf"(?:\d\d?[-/. ]+{_MONTH}(?:[-/, ]+\d{{2,4}})?|{_MONTH}[-/ ]+\d{{1,4}}(?:, \d{{4}})?"
    r"|\d\d?([-/.])\d\d?\1(?:19|20)\d\d|(?:19|20)\d\d([-/.])\d\d?\2\d\d?|\d\d?/\d\d?/\d\d)"
    r"(?:[ T]\d\d?:\d\d(?::\d\d)?(?: [ap]m)?)?",
    re.IGNORECASE,
)
_ERROR = re.compile(r"#[A-ZÀ-Ý¿¡/0 ]{3,12}[?!]|#N/?[AV]|#{3,}|Err:\d+")
_FUNCTION = re.compile(r"\b(?:SQRT|EXP|LN|LOG|ABS|SIN|COS|TAN)(?=\()|\bPI\(\)")
# A spreadsheet takes `a12` for a cell, writes it in capitals and moves it when rows move.
_REFERENCE = re.compile(r"""(?<![\w.])[A-Z]{1,3}\$?\d|[A-Z]{2,}\(|[!:$"&#\[]""")
_ASK = "Look at the original answer, or ask the student."


def from_text(text: str) -> Typed:
    """A cell that reached us as text, perhaps after a spreadsheet had converted it."""
    if _ERROR.fullmatch(text):
        return Typed(text, f"A spreadsheet took the answer for a formula and left {text}. {_ASK}")
    if _DATE.fullmatch(text):
        return Typed(text, f"A spreadsheet seems to have made a date of the answer. {_ASK}")
    # ="0.50" is the usual way to keep a spreadsheet's hands off a value.
    if guarded := re.fullmatch(r'="([^"]*)"', text):
        return Typed(guarded[1])
    return Typed(text.removeprefix("=").strip() if re.match("=[^=<>]", text) else text)


def from_formula(formula: str, case_kept: bool = True) -> Typed:
    """`-x+1` is stored as `=-x+1`, so the formula is what was typed unless it was rewritten."""
    text = formula.removeprefix("=").strip()
    if guarded := re.fullmatch(r'"([^"]*)"', text):
        return Typed(guarded[1])
    letters = re.search(r"[^\W\d]", re.sub(r"\dE[-+]?\d", "", _FUNCTION.sub("", text)))
    text = _FUNCTION.sub(lambda name: name[0].lower().removesuffix("()"), text)
    if _REFERENCE.search(text) or (letters and not case_kept):
        cause = "A spreadsheet took the answer for a formula and may have changed its letters."
        return Typed(text, f"{cause} {_ASK}")
    return Typed(text)


def from_moment(moment: date | time | timedelta) -> Typed:
    """1/2 becomes 1 February or 2 January according to settings that the file does not hold."""
    if not isinstance(moment, date):
        return Typed(str(moment), f"A spreadsheet made a time of day of the answer. {_ASK}")
    day, month = moment.day, moment.month
    guesses = dict.fromkeys([f"{day}/{month}", f"{month}/{day}"])
    shown = f"{moment.year}-{month:02}-{day:02}"
    cause = f"A spreadsheet made a date of the answer: it may have been {' or '.join(guesses)}."
    return Typed(shown, f"{cause} {_ASK}")


def cell_text(value: object, number_format: str = "") -> tuple[str, Typed | None]:
    """A workbook's value as text, and what was typed if that is something else."""
    if isinstance(value, date | time | timedelta):
        return str(value.replace(microsecond=0) if isinstance(value, datetime) else value), (
            from_moment(value)
        )
    if isinstance(value, bool):
        return str(value).upper(), None
    if isinstance(value, int | float):
        return _number_text(value, number_format), None
    return str(value), None


def _number_text(value: float, number_format: str) -> str:
    if "%" in re.sub(r'"[^"]*"|\\.', "", number_format):
        return f"{value * 100:.15g}%"
    # Spreadsheets keep fifteen figures; anything further is binary noise.
    text = str(value) if isinstance(value, int) else f"{value:.15g}"
    if re.fullmatch("00+", number_format) and text.isdigit():
        return text.zfill(len(number_format))
    return text
