"""The log, on standard error: refusals and faults, with no student's link in any of them."""

import logging
import re

# Whatever follows /s/ is hidden even where it is mistyped, since a near miss gives a link away.
_SECRET = re.compile(r"(?<=/s/)[^\s'\"]+|[0-9a-f]{12,}", re.IGNORECASE)


class Redacting(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        return _SECRET.sub("[hidden]", super().format(record))


def start_logging() -> None:
    handler = logging.StreamHandler()
    handler.setFormatter(Redacting("%(asctime)s %(levelname)s %(message)s"))
    logging.basicConfig(level=logging.WARNING, handlers=[handler], force=True)
    # A queue is what a class that submits at once looks like, and no fault.
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)
    # A flood must not fill the disk.
    logging.getLogger("django.request").addFilter(lambda record: getattr(record, "status_code", 0) != 429)
