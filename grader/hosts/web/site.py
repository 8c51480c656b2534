"""Static files and the health check."""

from django.db import connection
from django.http import HttpRequest, HttpResponse
from django.views.decorators.http import require_safe

from grader.hosts.web.pages import see_other, static_files, url
from grader.hosts.web.refusals import nothing_here


@require_safe
def static(request: HttpRequest, name: str) -> HttpResponse:
    file = static_files().get(name)
    if file is None:
        raise nothing_here()
    caching = "public, max-age=31536000, immutable" if request.GET.get("v") == file.version else "no-cache"
    return HttpResponse(file.data, content_type=file.content_type, headers={"Cache-Control": caching})


@require_safe
def health(request: HttpRequest) -> HttpResponse:
    with connection.cursor() as cursor:
        cursor.execute("SELECT 1 FROM web_secret")
    return HttpResponse("ok\n", content_type="text/plain")


@require_safe
def add_slash(request: HttpRequest) -> HttpResponse:
    return see_other(url("instructor"))
