"""Limits of rate. Students with links are limited one by one, so that a class can share an address."""

import math
import threading
import time
from collections import OrderedDict
from collections.abc import Callable, Hashable

_MOST_KEYS = 100_000


class RateLimit:
    """A token bucket for each key: `burst` requests at once, then `per_second`. Each process counts for itself."""

    def __init__(self, burst: int, per_second: float, clock: Callable[[], float] = time.monotonic) -> None:
        self.burst, self.per_second, self._clock = burst, per_second, clock
        self._buckets: OrderedDict[Hashable, tuple[float, float]] = OrderedDict()
        self._lock = threading.Lock()

    def take(self, key: Hashable) -> int:
        """0 if the request may go ahead, or else the seconds to wait."""
        with self._lock:
            now = self._clock()
            left, then = self._buckets.pop(key, (self.burst, now))
            left = min(self.burst, left + (now - then) * self.per_second)
            self._buckets[key] = left - (left >= 1), now
            if len(self._buckets) > _MOST_KEYS:
                self._buckets.popitem(last=False)
        return 0 if left >= 1 else math.ceil((1 - left) / self.per_second)


# For each student.
SUBMISSIONS = RateLimit(60, 1)
STUDENT_PAGES = RateLimit(600, 10)
# For each address. A right link, password or token is never held up by other people's wrong ones.
PRACTICE = RateLimit(5000, 150)
WRONG_CREDENTIALS = RateLimit(30, 0.5)
# For the token.
API = RateLimit(5000, 200)
