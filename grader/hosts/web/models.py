"""The tables. JSON is kept as ASCII text, because PostgreSQL's own JSON refuses some of what can be typed."""

from django.db import models


class Secret(models.Model):
    """The signing key, and the hashes of the instructor's password and the API's token."""

    name = models.CharField(primary_key=True, max_length=20)
    value = models.TextField()


class OwnProblem(models.Model):
    """A problem file that the instructor pasted."""

    name = models.CharField(unique=True, max_length=80)
    text = models.TextField()


class HostedQuiz(models.Model):
    """A quiz file's `text` with its problem `files`. `revision` is new at each change of those.

    A quiz that came from disk has its `path` and the text that was last `loaded` from there. `offered` is a change to
    that file which would move grades, and so waits for the instructor.
    """

    key = models.CharField(unique=True, max_length=16)
    title = models.TextField()
    text = models.TextField()
    files = models.TextField()
    revision = models.CharField(max_length=16)
    path = models.TextField(default="")
    loaded = models.TextField(default="")
    offered = models.TextField(default="")


class Enrolment(models.Model):
    """One student in one quiz. `paper` has what they were dealt, by question, from when it is first looked at."""

    quiz = models.ForeignKey(HostedQuiz, models.CASCADE)
    quiz_id: int
    student_key = models.TextField()
    student = models.TextField()
    name = models.TextField()
    aliases = models.TextField()
    token = models.CharField(unique=True, max_length=64)
    paper = models.TextField(default="{}")
    opened = models.DateTimeField(null=True)
    saw_solution = models.DateTimeField(null=True)
    removed = models.BooleanField(default=False)

    class Meta:
        constraints = (models.UniqueConstraint(fields=("quiz", "student_key"), name="web_enrolled_once"),)


class Submission(models.Model):
    """What a student sent, as typed. Only a regrade changes a row, and then only its `result`.

    `attempt` counts from 1, and is null for what cost none. That no two share a number is what keeps parallel
    submissions within the limit. `blind` is having been sent to a quiz that showed no marks.
    """

    enrolment = models.ForeignKey(Enrolment, models.CASCADE, db_index=False)
    enrolment_id: int
    question = models.IntegerField()
    attempt = models.IntegerField(null=True)
    repeats = models.IntegerField(null=True)
    outcome = models.CharField(max_length=12)
    blind = models.BooleanField()
    at = models.DateTimeField()
    answers = models.TextField()
    result = models.TextField()

    class Meta:
        constraints = (models.UniqueConstraint(fields=("enrolment", "question", "attempt"), name="web_attempt_once"),)


class Ruling(models.Model):
    """An override of a part, a question or the total. The latest holds, and one with no `points` withdraws."""

    enrolment = models.ForeignKey(Enrolment, models.CASCADE)
    enrolment_id: int
    part = models.TextField()
    points = models.TextField()
    reason = models.TextField()
    at = models.DateTimeField()
