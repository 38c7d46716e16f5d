"""Open a folder or ZIP of submissions, and say whose each file is."""

import zipfile
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from datetime import datetime
from functools import partial
from pathlib import Path, PurePosixPath

from nbgrader.utils import parse_utc

from mccourse.errors import CourseError
from mccourse.roster import id_key, usable_id

MAX_ENTRIES = 100_000
MAX_UNPACKED_BYTES = 10 * 10**9
CLUTTER = {"__MACOSX", "__pycache__", "Thumbs.db", "desktop.ini"}


@dataclass(frozen=True)
class Entry:
    """One file of a download. Its path is only ever read, never written to."""

    path: PurePosixPath
    size: int
    read: Callable[[], bytes]

    @property
    def is_notebook(self) -> bool:
        return self.path.suffix.lower() == ".ipynb"


@dataclass
class Upload:
    """Everything that one student handed in."""

    student_id: str
    entries: list[Entry] = field(default_factory=list)
    timestamp: datetime | None = None  # UTC without a zone


@contextmanager
def open_download(source: Path) -> Iterator[list[Entry]]:
    """The files in a folder or ZIP, without hidden files and other clutter."""
    if source.is_dir():
        yield folder_entries(source)
        return
    if not source.exists():
        raise CourseError(f"{source}: there is no such folder or ZIP file.")
    try:
        archive = zipfile.ZipFile(source)
    except zipfile.BadZipFile:
        raise CourseError(f"{source}: this is neither a folder nor a whole ZIP file.") from None
    with archive:
        members = archive.infolist()
        if len(members) > MAX_ENTRIES or sum(m.file_size for m in members) > MAX_UNPACKED_BYTES:
            limit = f"{MAX_ENTRIES:,} files or {MAX_UNPACKED_BYTES / 1e9:g} GB"
            raise CourseError(f"{source}: it holds more than the limit of {limit}.")
        entries = [
            Entry(PurePosixPath(name), member.file_size, partial(archive.read, member))
            for member in members
            if not (name := member.filename.replace("\\", "/")).endswith("/")
        ]
        yield _without_clutter(entries)


def folder_entries(folder: Path) -> list[Entry]:
    def entry(path: Path) -> Entry:
        name = PurePosixPath(*path.relative_to(folder).parts)
        return Entry(name, path.stat().st_size, partial(_read, path))

    return _without_clutter([entry(p) for p in sorted(folder.rglob("*")) if p.is_file()])


def _read(path: Path) -> bytes:
    # An archive can hold a link, and it could lead to the master or to a classmate's work.
    if path.is_symlink():
        raise OSError("it is a link to another file")
    return path.read_bytes()


def _without_clutter(entries: list[Entry]) -> list[Entry]:
    def clutter(part: str) -> bool:
        return part in CLUTTER or (part.startswith(".") and part != "..")

    return [e for e in entries if e.path.parts and not any(map(clutter, e.path.parts))]


def plain_uploads(
    entries: list[Entry], known: Mapping[str, str], wrappers: set[str]
) -> tuple[list[Upload], list[Entry]]:
    """Group `ID.ipynb` and `ID/...` by student. Also returns the files that are nobody's.

    `known` gives the class's ids by their `id_key`. `wrappers` names folders that are likely
    to hold the whole class.
    """
    uploads: dict[str, Upload] = {}
    unmatched = []
    for entry in _unwrap(entries, known, wrappers):
        owner = _owner(entry.path)
        if usable_id(owner) and ".." not in entry.path.parts:
            key = id_key(owner)
            uploads.setdefault(key, Upload(known.get(key, owner))).entries.append(entry)
        else:
            unmatched.append(entry)
    for key, upload in list(uploads.items()):
        upload.timestamp = read_timestamp(upload.entries)
        # A stray README makes no new student.
        if key not in known and not any(entry.is_notebook for entry in upload.entries):
            unmatched += uploads.pop(key).entries
    return list(uploads.values()), unmatched


def read_timestamp(entries: list[Entry]) -> datetime | None:
    """The time in nbgrader's timestamp.txt, if there is one that can be read."""
    for entry in entries:
        if entry.path.name == "timestamp.txt" and entry.size < 100:
            try:
                return parse_utc(entry.read().decode("utf-8-sig").strip())
            except (ValueError, OverflowError, OSError, zipfile.BadZipFile):
                continue
    return None


def _owner(path: PurePosixPath) -> str:
    return path.parts[0] if len(path.parts) > 1 else path.stem


def _unwrap(entries: list[Entry], known: Mapping[str, str], wrappers: set[str]) -> list[Entry]:
    """Take off the folder that zipping a class puts round it, but not one student's folder."""
    tops = {entry.path.parts[0] for entry in entries}
    if len(tops) != 1 or any(len(entry.path.parts) == 1 for entry in entries):
        return entries
    (top,) = tops
    if id_key(top) in known or not usable_id(top):
        return entries
    inner = [replace(entry, path=entry.path.relative_to(top)) for entry in entries]
    owners = {id_key(_owner(entry.path)) for entry in inner if entry.is_notebook}
    if top in wrappers or owners & known.keys() or len(owners - wrappers) > 1:
        return _unwrap(inner, known, wrappers)
    return entries
