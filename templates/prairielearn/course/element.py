"""The <beam-grader> element: it shows and marks the problem that server.py dealt.

`grader export prairielearn` writes this file. Each phase is a new process, so each imports only its own code.
"""


def prepare(element_html, data):
    from grader.hosts.prairielearn import dealing

    dealing.prepare(data)


def render(element_html, data):
    from grader.hosts.prairielearn import panels

    return panels.render(data)


def parse(element_html, data):
    from grader.hosts.prairielearn import submissions

    submissions.parse(data)


def grade(element_html, data):
    from grader.hosts.prairielearn import submissions

    submissions.grade(data)


def test(element_html, data):
    from grader.hosts.prairielearn import rehearsal

    rehearsal.rehearse(data)
