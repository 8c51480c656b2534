"""The Jinja environment that every page and panel goes through."""

from functools import cache
from pathlib import Path

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from grader.typesetting.mathml import displayed, html

_PACKAGE = Path(__file__).resolve().parent.parent

# The templates ship inside the package, and lie beside it in a checkout.
TEMPLATES = _PACKAGE / "templates" if (_PACKAGE / "templates").is_dir() else _PACKAGE.parent / "templates"


@cache
def environment() -> Environment:
    jinja = Environment(
        loader=FileSystemLoader(TEMPLATES),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    jinja.filters.update(rich=html, displayed=displayed)
    return jinja


def render(template_name: str, **context: object) -> str:
    return environment().get_template(template_name).render(**context)
