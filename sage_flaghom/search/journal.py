"""
The journal of a search: an SQLite file with each finished result.

Format 1 has the application id below, ``user_version`` 1, and the tables
``search`` and ``results``. The other tables may be missing, or lack some rows.
"""

from __future__ import annotations

import os
import sqlite3
import tempfile
import warnings
from collections.abc import Iterable, Iterator
from contextlib import closing, contextmanager, suppress
from pathlib import Path
from typing import NamedTuple

from .identity import Digest

FORMAT = 1
_APPLICATION_ID = int.from_bytes(b"FlgH", "big")
_PATIENCE_MS = 5000
_OPTIONAL_TABLES = {
    "identities": "position INTEGER PRIMARY KEY, firm TEXT NOT NULL, loose TEXT NOT NULL",
    "parts": "label TEXT PRIMARY KEY, firm TEXT NOT NULL, loose TEXT NOT NULL",
    "settings": "name TEXT PRIMARY KEY, value TEXT NOT NULL",
}


class Entry(NamedTuple):
    """One result, with the printed form of its index and, if known, the digest."""

    position: int
    item: str
    holds: bool
    digest: Digest | None


class JournalError(OSError):
    """The journal cannot be written, as when the disk is full."""


def _is_lock(error: Exception) -> bool:
    return isinstance(error, sqlite3.OperationalError) and "locked" in str(error)


class Journal:
    """The file of one search. Nothing is written to it before :meth:`record` is called."""

    def __init__(self, path: str | os.PathLike[str], predicate: str) -> None:
        self.path = Path(path).expanduser()
        if not self.path.exists():
            self._create(predicate)
        self._check_header()
        self._database = sqlite3.connect(self.path, timeout=_PATIENCE_MS / 1000)
        self._waiting: list[tuple[str, tuple[object, ...]]] = []
        self._is_prepared = False
        try:
            with self._reading():
                if os.access(self.path, os.W_OK):
                    self._database.execute("BEGIN IMMEDIATE")
                    self._database.rollback()
                (self.predicate,) = self._database.execute(
                    "SELECT predicate FROM search"
                ).fetchone()
                (verdict,) = self._database.execute("PRAGMA quick_check(1)").fetchone()
                if verdict != "ok":
                    raise sqlite3.DatabaseError(verdict)
                self._tables = {
                    name for (name,) in self._database.execute("SELECT name FROM sqlite_master")
                }
                self.parts = {label: Digest(*digest) for label, *digest in self._rows("parts")}
                self.settings: dict[str, str] = dict(self._rows("settings"))
                (last,) = self._database.execute("SELECT max(position) FROM results").fetchone()
        except BaseException:
            self._database.close()
            raise
        self.last_position: int = -1 if last is None else last

    @contextmanager
    def _reading(self) -> Iterator[None]:
        try:
            yield
        except (sqlite3.DatabaseError, TypeError) as error:
            if _is_lock(error):
                problem = "is locked by another connection; close that, and try again"
            elif isinstance(error, sqlite3.OperationalError) and "no such" not in str(error):
                problem = f"cannot be read: {error}"
            else:
                problem = f"is damaged: {error}"
            raise ValueError(f"the journal {self.path} {problem}") from None

    def _rows(self, table: str) -> list[tuple[str, str]]:
        return (
            self._database.execute(f"SELECT * FROM {table}").fetchall()
            if table in self._tables
            else []
        )

    def _create(self, predicate: str) -> None:
        if not self.path.parent.is_dir():
            raise ValueError(f"the folder of the journal {self.path} does not exist")
        # Built aside and then moved, so that a kill leaves a whole journal or none.
        with tempfile.TemporaryDirectory(dir=self.path.parent) as folder:
            draft = Path(folder, "journal")
            with closing(sqlite3.connect(draft)) as database:
                with database:
                    database.execute(f"PRAGMA application_id = {_APPLICATION_ID}")
                    database.execute(f"PRAGMA user_version = {FORMAT}")
                    database.execute("CREATE TABLE search (predicate TEXT NOT NULL)")
                    database.execute(
                        "CREATE TABLE results "
                        "(position INTEGER PRIMARY KEY, item TEXT NOT NULL, holds INTEGER NOT NULL)"
                    )
                    database.execute("INSERT INTO search VALUES (?)", (predicate,))
                _let_readers_in(database)
            for ending in ("-wal", "-shm"):  # Those of a deleted journal would pass for ours.
                Path(f"{self.path}{ending}").unlink(missing_ok=True)
            draft.replace(self.path)

    def _check_header(self) -> None:
        # Read as bytes, since SQLite may repair, and so change, a database that it opens.
        header = b""
        if self.path.is_file():
            with self.path.open("rb") as file:
                header = file.read(100)
        version, application = (int.from_bytes(header[i : i + 4], "big") for i in (60, 68))
        if not header.startswith(b"SQLite format 3\0") or application != _APPLICATION_ID:
            raise ValueError(f"{self.path} is not a search journal; choose another path")
        if version != FORMAT:
            raise ValueError(
                f"the journal {self.path} has format {version}, but this release reads "
                f"format {FORMAT}; upgrade the package"
            )

    def lookup(self, position: int) -> Entry | None:
        """Return the result at ``position``, if there is one."""
        query = "SELECT item, holds, NULL, NULL FROM results WHERE position = ?"
        if "identities" in self._tables:
            query = (
                "SELECT item, holds, firm, loose FROM results "
                "LEFT JOIN identities USING (position) WHERE position = ?"
            )
        with self._reading():
            row = self._database.execute(query, (position,)).fetchone()
        if row is None:
            return None
        return Entry(position, row[0], bool(row[1]), None if row[2] is None else Digest(*row[2:]))

    def record(
        self, entries: Iterable[Entry], parts: dict[str, Digest], settings: dict[str, str]
    ) -> None:
        """Commit results, and what is new of the rest. While the file is locked, they wait."""
        for position, item, holds, digest in entries:
            self._waiting.append(("results", (position, item, holds)))
            self._waiting += [("identities", (position, *digest))] if digest else []
        self._waiting += [("parts", (x, *d)) for x, d in parts.items() if self.parts.get(x) != d]
        self._waiting += [("settings", pair) for pair in settings.items() - self.settings.items()]
        self.parts.update(parts)
        self.settings.update(settings)
        self._commit(patience_ms=20)

    def _commit(self, patience_ms: int) -> None:
        database = self._database
        try:
            database.execute(f"PRAGMA busy_timeout = {patience_ms}")
            if not self._is_prepared:
                _let_readers_in(database)
                for table, columns in _OPTIONAL_TABLES.items():
                    database.execute(f"CREATE TABLE IF NOT EXISTS {table} ({columns})")
                self._is_prepared = True
            with database:
                for table, row in self._waiting:
                    marks = ", ".join("?" * len(row))
                    database.execute(f"INSERT OR REPLACE INTO {table} VALUES ({marks})", row)
        except sqlite3.Error as error:
            if _is_lock(error):
                return
            self._waiting.clear()
            raise JournalError(f"the journal {self.path} cannot be written: {error}") from None
        self._waiting.clear()

    def close(self) -> None:
        with closing(self._database):
            if self._waiting:
                with suppress(JournalError):
                    self._commit(_PATIENCE_MS)
            if self._waiting:
                warnings.warn(
                    f"the journal {self.path} stayed locked, and lacks the latest results",
                    stacklevel=2,
                )


def _let_readers_in(database: sqlite3.Connection) -> None:
    """With a write-ahead log, readers and the writer do not wait for each other."""
    try:
        database.execute("PRAGMA journal_mode = WAL")
    except sqlite3.OperationalError as error:  # Some file systems have no such log.
        if _is_lock(error):
            raise
