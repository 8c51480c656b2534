"""What keeps each thing in one home. import-linter holds the order of the folders."""

import ast
import re
from graphlib import TopologicalSorter
from pathlib import Path

import grimp

ROOT = Path(__file__).parents[1]


def sources(pattern):
    return {path.relative_to(ROOT).as_posix(): path.read_text("utf-8") for path in sorted(ROOT.glob(pattern))}


def test_no_module_imports_itself_by_way_of_others_even_lazily_or_for_types():
    graph = grimp.build_graph("grader", cache_dir=None)
    imports = {module: graph.find_modules_directly_imported_by(module) for module in graph.modules}
    assert "grader.answers.reading.expressions" in imports["grader.answers.reading.quantities"]  # a lazy one
    TopologicalSorter(imports).prepare()


def test_the_bank_imports_nothing_of_ours_but_the_authors_interface():
    graph = grimp.build_graph("grader", "problem_bank", cache_dir=None)
    bank = [module for module in graph.modules if module.startswith("problem_bank")]
    used = {each for module in bank for each in graph.find_modules_directly_imported_by(module)}
    assert used == {"grader.authoring"}


def test_only_a_kind_of_part_and_whoever_makes_it_know_its_name():
    kinds = r"\b(Number|Formula|Choice|Diagram)Part\b|prompt\.(kind|control) *(==|!=|in\b)"
    knowing = [
        name
        for name, text in (sources("grader/**/*.py") | sources("templates/**/*.html")).items()
        if re.search(kinds, text)
    ]
    assert [name for name in knowing if not name.startswith("grader/parts/")] == [
        "grader/dealing/draft.py",
        "grader/dealing/sheet.py",
        "grader/members/beam/statics/diagrams.py",
    ]


def test_no_code_reaches_into_a_sheet():
    reached = [
        f"{name}:{node.lineno}"
        for name, text in (sources("grader/**/*.py") | sources("problem_bank/**/*.py")).items()
        for node in ast.walk(ast.parse(text))
        if isinstance(node, ast.Attribute)
        and node.attr[0] == "_"
        and ast.unparse(node.value).endswith(("sheet", "draft"))
    ]
    assert reached == []
