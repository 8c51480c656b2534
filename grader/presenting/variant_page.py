"""One variant as a page that needs no other file."""

from grader.dealing.problem import Variant
from grader.presenting.pages import render
from grader.presenting.solution import solution
from grader.presenting.statement import statement


def variant_page(variant: Variant, *, solved: bool = False) -> str:
    stages = solution(variant) if solved else []
    return render("variant.html", variant=variant, statement=statement(variant), stages=stages)
