"""`grader` with one more route: a view that only inserts a row, on the same server, middleware and database."""

import json
from typing import Any

from django.core.signals import request_started
from django.http import HttpRequest, HttpResponse
from django.urls import path
from django.utils import timezone

from grader.hosts.cli.app import main


def bare(request: HttpRequest, enrolment: int) -> HttpResponse:
    from grader.hosts.web.database import writer
    from grader.hosts.web.models import Submission

    answers = json.dumps(request.POST.dict())
    with writer():
        Submission.objects.create(enrolment_id=enrolment, question=0, blind=False, at=timezone.now(), answers=answers)
    return HttpResponse(status=303, headers={"Location": "/"})


def add_route(**signal: Any) -> None:
    from grader.hosts.web.urls import urlpatterns

    urlpatterns.insert(0, path("quiz/bare/<int:enrolment>", bare))
    request_started.disconnect(add_route)


if __name__ == "__main__":
    request_started.connect(add_route)
    main()
