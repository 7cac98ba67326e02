"""Typed text to a tree to a verdict. See docs/marking-rules.md."""

from ecomark.answers.checking import check
from ecomark.answers.errors import BadKey
from ecomark.answers.judging import judge
from ecomark.answers.verdict import Key, Verdict

__all__ = ["BadKey", "Key", "Verdict", "check", "judge"]
