"""Stands in for PrairieLearn's Python process: `python -I -S worker.py LIBRARY_FOLDER...`.

Each line of input is a list of calls. They run in one new fork, and one line of output answers them.
"""

import gc
import json
import os
import re
import sys
import tempfile
import traceback
from pathlib import Path

# The four libraries, and what they themselves need.
INSTALLED = {"sympy", "numpy", "pint", "jinja2", "mpmath", "markupsafe"}
INSTALLED |= {"flexcache", "flexparser", "platformdirs", "typing_extensions"}


class Libraries:
    """Finds those libraries and no others. Their folders are never on the path."""

    def __init__(self, folders):
        self.folders = folders

    def find_spec(self, name, path=None, target=None):
        from importlib.machinery import PathFinder

        return PathFinder.find_spec(name, self.folders) if name in INSTALLED else None


def function_in(file, name, course):
    sys.path[:] = [str(file.parent), str(course / "serverFilesCourse"), *STANDARD]
    os.chdir(file.parent)
    names = {"__file__": str(file)}
    exec(compile(file.read_text(encoding="utf-8"), str(file), "exec"), names)
    return names.get(name)


def call(phase, data):
    question, html = Path(data["options"]["question_path"]), ""
    course = Path(data["options"]["server_files_course_path"]).parent
    if phase != "generate":
        html = (question / "question.html").read_text(encoding="utf-8")
        for element in sorted((course / "elements").iterdir()):
            controller = element / json.loads((element / "info.json").read_text(encoding="utf-8"))["controller"]
            for tag in re.findall(rf"<{element.name}\b.*?</{element.name}>", html, re.S):
                shown = function_in(controller, phase, course)(tag.encode(), data)
                assert isinstance(shown, str) if phase == "render" else shown is None
                html = html.replace(tag, shown or "", 1)
    if own := function_in(question / "server.py", phase, course):
        own(data)
    return {"data": data, "html": html}


def answer(line):
    with tempfile.TemporaryFile() as printed:
        os.dup2(printed.fileno(), 1)
        os.dup2(printed.fileno(), 2)
        try:
            reply = {"results": [call(phase, data) for phase, data in json.loads(line)]}
            json.dumps(reply, allow_nan=False)
        except Exception:
            reply = {"error": traceback.format_exc()}
        sys.stdout.flush()
        sys.stderr.flush()
        printed.seek(0)
        return json.dumps({**reply, "printed": printed.read().decode(), "modules": sorted(sys.modules)})


if __name__ == "__main__":
    STANDARD = list(sys.path)
    sys.meta_path.append(Libraries(sys.argv[1:]))
    # PrairieLearn loads the first three. The others, and freezing, only make each fork cheaper.
    for module in ("sympy", "numpy", "pint", "jinja2", "sympy.tensor.tensor"):
        __import__(module)
    gc.freeze()
    gc.disable()
    replies = os.fdopen(os.dup(1), "w")
    for line in sys.stdin:
        if not (child := os.fork()):
            print(answer(line), file=replies, flush=True)
            os._exit(0)
        if status := os.waitpid(child, 0)[1]:
            print(json.dumps({"error": f"The call died with status {status}."}), file=replies, flush=True)
