"""Numbers that depend on a key alone, on every machine. Stored seeds rest on them, so they must never change."""

from hashlib import blake2b


def hashed(*key: object) -> int:
    """A number below 2⁶⁴ that depends on the key alone."""
    return int.from_bytes(blake2b("|".join(map(str, key)).encode(), digest_size=8).digest(), "big")


def fraction(*key: object) -> float:
    """A number from 0 to 1 that depends on the key alone."""
    return hashed(*key) / 2**64
