"""What every request and response goes through: the host's name, the limit of size, and the content policy."""

import logging
from collections.abc import Callable

from django.core.exceptions import DisallowedHost
from django.db import InterfaceError, OperationalError
from django.http import HttpRequest, HttpResponse

from grader.errors import GraderError
from grader.hosts.web.config import MAX_BODY, MAX_UPLOAD
from grader.hosts.web.refusals import RefusedRequestError

CONTENT_POLICY = (
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; "
    "form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
)
_LOG = logging.getLogger("grader")


class Guards:
    def __init__(self, respond: Callable[[HttpRequest], HttpResponse]) -> None:
        self._respond = respond

    def __call__(self, request: HttpRequest) -> HttpResponse:
        refusal = _wrong_host(request) or _too_large(request)
        response = refusal.response(request) if refusal else self._respond(request)
        response["Content-Security-Policy"] = CONTENT_POLICY
        response["X-Frame-Options"] = "DENY"
        response.setdefault("Cache-Control", "no-store")
        # Without its length a response is sent in chunks, and the connection is then closed.
        response["Content-Length"] = len(response.content)
        if request.method == "HEAD":
            response.content = b""
        return response

    def process_exception(self, request: HttpRequest, error: Exception) -> HttpResponse | None:
        if isinstance(error, RefusedRequestError):
            return error.response(request)
        if isinstance(error, OperationalError | InterfaceError):
            _LOG.error("The database failed: %s", error)
            message = "The database did not answer. Go back and send it again in a moment."
            return RefusedRequestError(503, "Try again", message, {"Retry-After": "5"}).response(request)
        if not isinstance(error, GraderError):
            return None
        if request.path.startswith(("/api/", "/instructor/")):
            return RefusedRequestError(400, "This cannot be done", str(error)).response(request)
        # These messages are for instructors, and may quote the quiz file.
        _LOG.error("%s", error)
        message = "This cannot be shown just now. Tell your instructor, who will find why in the server's log."
        return RefusedRequestError(503, "Not available", message).response(request)


def _wrong_host(request: HttpRequest) -> RefusedRequestError | None:
    try:
        # A load balancer asks after health by whatever name it likes.
        if request.path != "/healthz":
            request.get_host()
    except DisallowedHost:
        return RefusedRequestError(
            400, "Wrong address", "The server does not go by this name. Its GRADER_URL sets the name."
        )
    return None


def _too_large(request: HttpRequest) -> RefusedRequestError | None:
    """Waitress has checked the length, and has worked it out for a body that came in chunks."""
    is_upload = request.path.startswith("/instructor/") and request.path != "/instructor/sign-in"
    limit = MAX_UPLOAD if is_upload else MAX_BODY
    if int(request.META.get("CONTENT_LENGTH") or 0) > limit:
        return RefusedRequestError(413, "Too large", f"That is too much to send. The limit is {limit:,} bytes.")
    return None
