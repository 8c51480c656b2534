"""The instructor's password, the API's token and students' links. We make each at random, so a fast hash is enough."""

import hashlib
import hmac
import re
import secrets

from django.contrib.sessions.models import Session
from django.db import transaction

from grader.hosts.web.models import Secret

_PASSWORD, _API_TOKEN, _SIGNING_KEY = "password", "api-token", "signing-key"
# No two of these look alike.
_LETTERS = "abcdefghjkmnpqrstuvwxyz23456789"
LINK_TOKEN = re.compile(r"[0-9a-f]{40}")


def signing_key() -> str:
    return str(Secret.objects.get_or_create(name=_SIGNING_KEY, defaults={"value": secrets.token_hex(32)})[0].value)


def has_password() -> bool:
    return Secret.objects.filter(name=_PASSWORD).exists()


def new_password() -> str:
    """A password of 99 bits. Whoever was signed in is signed out."""
    password = "-".join("".join(secrets.choice(_LETTERS) for _ in range(5)) for _ in range(4))
    with transaction.atomic():
        _keep(_PASSWORD, password)
        Session.objects.all().delete()
    return password


def is_password(typed: str) -> bool:
    return _matches(_PASSWORD, typed.strip().lower())


def new_api_token() -> str:
    token = secrets.token_hex(32)
    _keep(_API_TOKEN, token)
    return token


def is_api_token(token: str) -> bool:
    return _matches(_API_TOKEN, token)


def new_link_token() -> str:
    """Letters and digits alone, so that no mail program cuts it short."""
    return secrets.token_hex(20)


def _keep(name: str, secret: str) -> None:
    Secret.objects.update_or_create(name=name, defaults={"value": _hashed(secret)})


def _matches(name: str, secret: str) -> bool:
    kept = Secret.objects.filter(name=name).values_list("value", flat=True).first()
    return kept is not None and hmac.compare_digest(kept, _hashed(secret))


def _hashed(secret: str) -> str:
    return hashlib.sha256(secret.encode(errors="replace")).hexdigest()
