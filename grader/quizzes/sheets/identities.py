"""Which columns of a table say who a row is about: in our own sheets, in Canvas's and Moodle's, and in forms."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from grader.documents.tables import Row, folded


def _words(text: str) -> tuple[str, ...]:
    return tuple(folded(word) for word in text.split(","))


# The best first. Moodle translates its headings.
_IDS = _words(
    "student, students, student id, student number, student no, student id number, SIS User ID, ID number, ID-Nummer,"
    "Matrikelnummer, Numéro d'identification, Número de ID, Número de identificação, Codice identificativo,"
    "Numer ID, Identifikační číslo, Индивидуальный номер, IDナンバー, 学号, candidate number, matriculation number,"
    "roll number, roll no, SID, UIN, UID, NetID, user id, SIS Login ID, login id, login, username, Anmeldename,"
    "Nom d'utilisateur, Nombre de usuario, Gebruikersnaam, ID"
)
_EMAILS = _words(
    "email, email address, student email, E-Mail-Adresse, Adresse de courriel, Adresse e-mail, Adresse de messagerie,"
    "Dirección de correo, Dirección de correo electrónico, Correo electrónico, Endereço de email, Indirizzo email,"
    "E-mailadres, E-postadress, Адрес электронной почты, メールアドレス"
)
_GIVEN_NAMES = _words(
    "first name, given name, forename, Vorname, Prénom, Nombre, Nome, Voornaam, Förnamn, Imię, Имя, 名"
)
_SURNAMES = _words(
    "last name, surname, family name, Nachname, Nom, Nom de famille, Apellido(s), Apellido, Sobrenome, Apelido,"
    "Cognome, Achternaam, Efternamn, Nazwisko, Фамилия, 姓"
)
_NAMES = _words("name, full name, student name, Nom, Nombre, Nome, Naam")
# What a form's author asks: "Your student ID", "Student number (8 digits)".
_ASKS_FOR_ID = re.compile(r"(?!points|feedback).{0,30}student(id|number)")
_FORM_TIMES = _words("start time, completion time, Startzeit, Heure de début, Hora de inicio")


@dataclass(frozen=True)
class Identity:
    """Columns by their index: `ids` with the best first, and `names` in the order that they are joined."""

    ids: tuple[int, ...]
    names: tuple[int, ...]
    is_canvas: bool

    @property
    def columns(self) -> tuple[int, ...]:
        return (*self.ids, *self.names)

    def ids_in(self, row: Row) -> list[str]:
        # Microsoft Forms writes "anonymous" for an address that it did not collect.
        return [row.at(column) for column in self.ids if row.at(column).casefold() not in ("", "anonymous", "-")]

    def name_in(self, row: Row) -> str:
        return " ".join(filter(None, map(row.at, self.names)))

    def is_student(self, row: Row) -> bool:
        """Canvas has rows with no id for points and posting, and one for its test student."""
        is_test = folded(self.name_in(row)) in ("studenttest", "teststudent")
        return not self.is_canvas or (bool(self.ids_in(row)) and not is_test)


def identity(headings: Sequence[str]) -> Identity:
    keys = [folded(heading) for heading in headings]

    def found(words: Sequence[str]) -> list[int]:
        return [keys.index(word) for word in words if word in keys]

    ids, emails = found(_IDS), found(_EMAILS)
    asked = [place for place, key in enumerate(keys) if _ASKS_FOR_ID.match(key) and place not in ids]
    given, surname = found(_GIVEN_NAMES)[:1], found(_SURNAMES)[:1]
    names = given + surname if given and surname else (found(_NAMES) or surname or given)[:1]
    is_canvas = "id" in keys and "section" in keys and ("student" in keys or "lastname" in keys)
    is_canvas = is_canvas or {"student", "id", "sisloginid"} <= set(keys)
    if is_canvas and "student" in keys:
        names = [keys.index("student")]
    # In Microsoft Forms, ID counts the responses.
    not_ids = names + (found(["id"]) if found(_FORM_TIMES) else [])
    return Identity(tuple(c for c in (*asked, *ids, *emails) if c not in not_ids), tuple(names), is_canvas)
