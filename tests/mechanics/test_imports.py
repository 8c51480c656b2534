import doctest
import importlib
import subprocess
import sys

import pytest

MODULES = [f"grader.mechanics.{name}" for name in ("exact", "solve", "section", "flexure")]


@pytest.mark.parametrize("module", MODULES)
def test_docstring_examples(module):
    failed, attempted = doctest.testmod(importlib.import_module(module))
    assert attempted and not failed


def test_mechanics_needs_no_slow_library():
    code = f"import sys, {', '.join(MODULES)}; print(*{{'sympy', 'numpy', 'pint'}} & set(sys.modules))"
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout == "\n"
