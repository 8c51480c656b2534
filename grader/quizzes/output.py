"""Output that appears whole or not at all."""

import secrets
import shutil
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from grader.errors import GraderError

Files = Iterable[tuple[str, bytes]]


def write_file(path: Path, data: bytes, *, inputs: Iterable[Path] = ()) -> None:
    """Write one file. It may not replace any of `inputs`."""
    if path.is_dir():
        raise GraderError(f"{path}: This is a folder. Name a file.")
    write_folder(path.parent, [(path.name, data)], inputs=inputs)


def write_folder(folder: Path, files: Files, *, inputs: Iterable[Path] = (), remove: Iterable[str] = ()) -> None:
    """Write files by their relative names, which `files` may make one at a time. On any error, nothing has changed.

    Each file or subfolder replaces the whole of its namesake, and those named in `remove` go if they are not written.
    All else in the folder stays. None of `inputs` may be replaced.
    """
    with staged(folder, inputs=inputs, remove=remove) as stage:
        made = {stage}
        for name, data in files:
            path = stage / name
            if ".." in path.parts[len(stage.parts) :] or not path.is_relative_to(stage):
                raise GraderError(f"{folder}: {name!r} would lie outside the folder.")
            if path.parent not in made:
                path.parent.mkdir(parents=True, exist_ok=True)
                made.add(path.parent)
            path.write_bytes(data)


@contextmanager
def staged(folder: Path, *, inputs: Iterable[Path] = (), remove: Iterable[str] = ()) -> Iterator[Path]:
    """An empty folder to write in. Its contents move into `folder`, as for `write_folder`, if the block ends well."""
    work = None
    try:
        target = folder.resolve()
        # The stage is on the same disk as the target, so that moving is renaming.
        nearest = next(each for each in (target, *target.parents) if each.exists())
        if not nearest.is_dir():
            raise GraderError(f"{folder}: {nearest.name} is a file, and a folder is needed. Choose another name.")
        work = nearest / f".grader-{secrets.token_hex(6)}"
        stage = work / "new"
        stage.mkdir(parents=True)
        yield stage
        if nearest == target:
            _swap(stage, work / "old", folder, list(inputs), remove)
        else:
            target.parent.mkdir(parents=True, exist_ok=True)
            stage.rename(target)
    except OSError as error:
        mend = " Is a file of it open in another program?" if isinstance(error, PermissionError) else ""
        raise GraderError(f"{folder}: Nothing was written: {str(error.strerror or error).lower()}.{mend}") from None
    finally:
        if work:
            shutil.rmtree(work / "new", ignore_errors=True)
            # What could not be put back after a failure is the user's only copy, so it stays.
            for empty in (work / "old", work):
                with suppress(OSError):
                    empty.rmdir()


def _swap(stage: Path, aside: Path, folder: Path, inputs: list[Path], remove: Iterable[str]) -> None:
    written = sorted(each.name for each in stage.iterdir())
    replaced = [folder / name for name in dict.fromkeys((*written, *remove)) if _is_there(folder / name)]
    for old in replaced:
        if lost := next((each for each in inputs if each.resolve().is_relative_to(old.resolve())), None):
            raise GraderError(f"{lost}: The output would overwrite this file. Rename it, or write somewhere else.")
        if old.is_dir() and (stage / old.name).is_file():
            raise GraderError(f"{old}: This is a folder, where a file must go. Rename it, or write somewhere else.")
    if len(written) == 1 and (stage / written[0]).is_file() and all(old.name == written[0] for old in replaced):
        (stage / written[0]).replace(folder / written[0])
        return
    aside.mkdir()
    moves = [(old, aside / old.name) for old in replaced] + [(stage / name, folder / name) for name in written]
    try:
        for source, destination in moves:
            source.rename(destination)
    except BaseException:
        for source, destination in reversed(moves):
            if not _is_there(source):
                destination.rename(source)
        raise
    shutil.rmtree(aside, ignore_errors=True)


def _is_there(path: Path) -> bool:
    return path.is_symlink() or path.exists()
