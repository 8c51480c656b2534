"""The members that a problem file can describe."""

from grader.documents.document import Table
from grader.members.beam.files.member import BeamInFile
from grader.members.in_files import MemberInFile

MEMBERS: tuple[type[MemberInFile], ...] = (BeamInFile,)


def member_in(table: Table) -> type[MemberInFile]:
    """The kind that a file describes. A file with none is read as for the first, which says what its keys lack."""
    return next((each for each in MEMBERS if each.is_in(table)), MEMBERS[0])
