"""Who may reach what, and the limits. Each guard is tried on a server that the tests started."""

import re

import pytest

from bench.web_client import Client, Server, enrol
from grader.hosts.web.limits import RateLimit
from tests.hosts.web.courses import RIGHT, SLIPPED, Student, grader, quiz_text

QUIZ_PAGES = ["", "report", "roster", "export", "links.csv", "grades.csv", "quiz.toml", "settings", "regrade"]


def test_a_student_reaches_no_instructors_page(host):
    quiz = host()
    student = quiz.student()
    student.page()
    student.cookies["grader-instructor", "/"] = student.link.removeprefix("/s/")
    paths = [quiz.path + page for page in (*QUIZ_PAGES, quiz.file_of())]
    paths += ["/instructor/", "/instructor/problems", "/instructor/quizzes/new"]
    fields = {"delete": "Quiz 1", "action": "override", "part": "Total", "points": "6", "reason": "Mine"}
    for path in paths:
        for reply in (student.send("GET", path), student.post(path, fields)):
            assert (reply.location, reply.body) == ("/instructor/sign-in", b""), path
        assert quiz.instructor.get(path).status == 200, path
    assert quiz.grades()["s001"] == ""


def test_a_student_sees_and_changes_only_their_own_work(site, host):
    quiz, other = host(), host()
    first, second = quiz.student("s001"), quiz.student("s002")
    first.submit(SLIPPED)
    assert "9.7" not in second.page().words and "s001" not in second.page().words
    second.stamps = first.stamps  # as when two students share a browser, and one has left a page open
    assert second.send_answers(RIGHT).status == 409
    assert quiz.grades() == {"s001": "2", "s002": ""}
    outsider = other.student("s001")
    outsider.cookies["grader-student", first.home] = outsider.link.removeprefix("/s/")
    assert outsider.get(f"{first.home}1").status == Client(site.port).get(f"{first.home}1").status == 403
    assert other.get(quiz.file_of()).status == 404
    first.post(first.home, {})
    assert first.page().status == 403


def test_a_form_needs_its_csrf_token_and_this_origin(site, host):
    quiz = host()
    student = quiz.student()
    fields = {"stamp": student.page().field("stamp"), "answer.R_A": "8.5 kN"}
    assert student.post(f"{student.home}1", fields | {"csrfmiddlewaretoken": ""}).status == 403
    student.headers["Origin"] = "https://other.example"
    assert student.post(f"{student.home}1", fields).status == 403
    assert quiz.post("settings", {"delete": "Quiz 1", "csrfmiddlewaretoken": "a" * 32}).status == 403
    assert Client(site.port).post("/instructor/sign-in", {"password": site.password}).status == 403
    assert quiz.grades()["s001"] == ""


@pytest.mark.parametrize(
    "path", ["/healthz", "/instructor/sign-in", "/practice/galileo/si/1", "/nowhere", "/quiz/%00/"]
)
def test_every_response_has_the_strict_policy(site, path):
    headers = Client(site.port).get(path).headers
    policy = dict(each.split(" ", 1) for each in headers["Content-Security-Policy"].split("; "))
    assert policy["default-src"] == policy["frame-ancestors"] == "'none'"
    assert set(policy.values()) == {"'none'", "'self'"}
    assert (headers["X-Content-Type-Options"], headers["Cache-Control"]) == ("nosniff", "no-store")


def test_health_is_told_by_any_name_and_pages_only_by_our_own(site):
    visitor = Client(site.port, {"Host": "other.example"})
    assert (visitor.get("/healthz").status, visitor.get("/").status) == (200, 400)
    head = Client(site.port).send("HEAD", "/healthz")
    assert (head.status, head.headers["Content-Length"]) == (200, "3")
    assert [Client(site.port).get(f"/static/{name}").status for name in ("web.css", "../page.html")] == [200, 404]


def test_typed_text_stays_text(host):
    quiz, typed = host(), '"><script>alert(1)</script>{{ 7*7 }}'
    for page in (quiz.student().submit({"R_A": typed}), quiz.get(quiz.file_of())):
        assert "<script>alert" not in page.text and "&lt;script&gt;alert(1)&lt;/script&gt;{{ 7*7 }}" in page.text


def test_too_much_is_refused(host):
    quiz = host()
    student = quiz.student()
    assert "too long" in student.submit({"R_A": "1" * 5000}).words
    assert student.submit({"R_A": "1" * 70_000}).status == 413
    promised = {"Content-Length": "10000001"}
    assert quiz.instructor.send("POST", f"{quiz.path}roster", None, promised).status == 413


def test_a_bucket_empties_and_fills():
    now = [0.0]
    limit = RateLimit(3, 0.5, lambda: now[0])
    assert [limit.take("a") for _ in range(4)] + [limit.take("b")] == [0, 0, 0, 2, 0]
    now[0] = 2
    assert [limit.take("a"), limit.take("a")] == [0, 2]
    now[0] = 1000
    assert [limit.take("a") for _ in range(4)] == [0, 0, 0, 2]


def test_one_students_flood_holds_up_nobody_at_the_same_address(host):
    quiz = host()
    flooder = quiz.student("s001")
    refused = next(reply for _ in range(300) if (reply := flooder.send_answers(SLIPPED)).status != 303)
    assert (refused.status, refused.headers["Retry-After"]) == (429, "1")
    assert "All right" in quiz.student("s002").submit(RIGHT).words


def test_behind_https_with_wrong_credentials_and_the_log(tmp_path):
    (tmp_path / "quiz.toml").write_text(quiz_text())
    with Server(tmp_path / "data", tmp_path / "quiz.toml", environ={"GRADER_URL": "https://Beams.example/"}) as server:
        proxied = {"Host": "beams.example", "Origin": "https://beams.example", "X-Forwarded-For": "192.0.2.1"}
        instructor, guesser = Client(server.port, proxied), Client(server.port, proxied)
        guesser.get("/instructor/")
        statuses = [guesser.post("/instructor/sign-in", {"password": "wrong"}).status for _ in range(60)]
        assert (statuses[0], 429 in statuses) == (403, True)
        elsewhere = Client(server.port, proxied | {"X-Forwarded-For": "192.0.2.1, 192.0.2.2"})
        assert elsewhere.get("/s/wrong").status == 404

        instructor.get("/instructor/")
        signed_in = instructor.post("/instructor/sign-in", {"password": server.password})
        link = enrol(instructor, server.quizzes[0], ["s001"])["s001"]
        assert f"https://beams.example{link}" in instructor.get(f"{server.quizzes[0]}links.csv").text
        opened = guesser.send("GET", f"{link}.")
        assert opened.status == 303 and link[3:] not in opened.location
        for cookie in (*signed_in.headers.get_all("Set-Cookie"), opened.headers["Set-Cookie"]):
            assert all(flag in cookie for flag in ("Secure", "HttpOnly", "SameSite=Lax")), cookie
        assert "max-age" in opened.headers["Strict-Transport-Security"]

        assert link[3:] not in Student(server.port, link).page().text
        for path in (link[:-12], f"/x{link}", link.replace("/s/", "/S/"), f"{link[:20]}%20{link[20:]}"):
            elsewhere.get(path)
        elsewhere.post(link, {})
        assert server.log.count("[hidden]") >= 5
        assert not re.search("[0-9a-f]{12}", server.log) and server.password not in server.log

        password = grader("admin", "password", "--data", tmp_path / "data").stdout.strip()
        assert instructor.send("GET", "/instructor/").status == 303
        assert instructor.post("/instructor/sign-in", {"password": server.password}).status in (403, 429)
        assert instructor.post("/instructor/sign-in", {"password": password}).status == 303
        kept = dict(instructor.cookies)
        instructor.post("/instructor/sign-out", {})
        instructor.cookies = kept
        assert instructor.send("GET", "/instructor/").status == 303
        assert not any(password.encode() in file.read_bytes() for file in (tmp_path / "data").iterdir())
