"""Saying no: as a page to a browser, and as JSON to a program."""

from collections.abc import Hashable, Mapping

from django.http import HttpRequest, HttpResponse, JsonResponse

from grader.hosts.web.limits import WRONG_CREDENTIALS, RateLimit
from grader.hosts.web.pages import page


class RefusedRequestError(Exception):
    """Raised in a view, it becomes the response."""

    def __init__(self, status: int, title: str, message: str, headers: Mapping[str, str] | None = None) -> None:
        super().__init__(message)
        self.status, self.title, self.message, self.headers = status, title, message, headers or {}

    def response(self, request: HttpRequest) -> HttpResponse:
        response: HttpResponse
        if request.path.startswith("/api/"):
            response = JsonResponse({"error": self.message}, status=self.status)
        else:
            response = page(request, "refused.html", self.status, title=self.title, message=self.message)
        for name, value in self.headers.items():
            response[name] = value
        return response


def nothing_here(message: str = "There is nothing at this address.") -> RefusedRequestError:
    return RefusedRequestError(404, "Not found", message)


def within(limit: RateLimit, key: Hashable) -> None:
    if wait := limit.take(key):
        message = f"That was too many requests, and this one was not taken. Try again in {wait} s."
        raise RefusedRequestError(429, "Slow down", message, {"Retry-After": str(wait)})


def address(request: HttpRequest) -> str:
    return str(request.META.get("REMOTE_ADDR", ""))


def count_wrong_credential(request: HttpRequest) -> None:
    within(WRONG_CREDENTIALS, address(request))


def csrf_failure(request: HttpRequest, reason: str = "") -> HttpResponse:
    message = "The form did not come from this site, or cookies are off. Go back, reload the page and send it again."
    return RefusedRequestError(403, "Nothing was saved", message).response(request)


def bad_request(request: HttpRequest, exception: Exception) -> HttpResponse:
    return RefusedRequestError(400, "Bad request", "The server could not read this request.").response(request)


def not_found(request: HttpRequest, exception: Exception) -> HttpResponse:
    return nothing_here().response(request)


def server_error(request: HttpRequest) -> HttpResponse:
    message = "The server failed at this, and has logged why. Go back and try again."
    return RefusedRequestError(500, "Something went wrong", message).response(request)
