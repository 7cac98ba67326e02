"""The class report: one page with no scripts, which needs no other file."""

from collections.abc import Mapping

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup

from ecomark.render import guidance
from ecomark.render.text import plain
from ecomark.resources import data_folder
from ecomark.terminal import printable


def render_report(findings: Mapping[str, object]) -> bytes:
    """`findings` are the values that the head of `templates/report.html` lists."""
    environment = Environment(
        loader=FileSystemLoader(data_folder("templates")),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        finalize=_shown,
    )
    environment.filters.update(score=guidance.score, plain=plain)
    return environment.get_template("report.html").render(findings).encode()


def _shown(value: object) -> object:
    return printable(value) if isinstance(value, str) and not isinstance(value, Markup) else value
