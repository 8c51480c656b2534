"""What a known mistake is. The mistakes themselves stand beside the steps that they spoil."""

from typing import NamedTuple


class Mistake(NamedTuple):
    """A mistake that students make. Its words teach, and give no number away.

    `id` is stable, since gradebooks store it. `did` finishes both "This is what you get if you …" and
    "41% of the class …". `advice` is a sentence or two on what to do instead.
    """

    id: str
    did: str
    advice: str
