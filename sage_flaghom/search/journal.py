"""
The journal of a search: an SQLite file with each finished result.

Format 1 has the application id below, ``user_version`` 1, and two tables:
``search(predicate)`` with one row that identifies the predicate, and
``results(position, item, holds)`` with the printed form of each index.
"""

from __future__ import annotations

import os
import sqlite3
import tempfile
from collections.abc import Iterable
from contextlib import closing
from pathlib import Path

FORMAT = 1
_APPLICATION_ID = int.from_bytes(b"FlgH", "big")


class Journal:
    """The results of one search. Nothing is written to a file before it is known to be ours."""

    def __init__(self, path: str | os.PathLike[str], predicate: str) -> None:
        self._path = Path(path).expanduser()
        if not self._path.exists():
            self._create(predicate)
        self._check_header()
        self._database = sqlite3.connect(self._path)
        try:
            (stored,) = self._database.execute("SELECT predicate FROM search").fetchone()
            (verdict,) = self._database.execute("PRAGMA quick_check(1)").fetchone()
            if verdict != "ok":
                raise sqlite3.DatabaseError(verdict)
        except (sqlite3.DatabaseError, TypeError) as error:
            self.close()
            raise ValueError(f"the journal {self._path} is damaged: {error}") from None
        if stored != predicate:
            self.close()
            raise self._foreign("its predicate differs; see the argument name of the search")

    def _create(self, predicate: str) -> None:
        if not self._path.parent.is_dir():
            raise ValueError(f"the folder of the journal {self._path} does not exist")
        # Built aside and then moved, so that a kill leaves a whole journal or none.
        with tempfile.TemporaryDirectory(dir=self._path.parent) as folder:
            draft = Path(folder, "journal")
            with closing(sqlite3.connect(draft)) as database, database:
                database.execute(f"PRAGMA application_id = {_APPLICATION_ID}")
                database.execute(f"PRAGMA user_version = {FORMAT}")
                database.execute("CREATE TABLE search (predicate TEXT NOT NULL)")
                database.execute(
                    "CREATE TABLE results "
                    "(position INTEGER PRIMARY KEY, item TEXT NOT NULL, holds INTEGER NOT NULL)"
                )
                database.execute("INSERT INTO search VALUES (?)", (predicate,))
            draft.replace(self._path)

    def _check_header(self) -> None:
        # Read as bytes, since SQLite may repair, and so change, a database that it opens.
        header = b""
        if self._path.is_file():
            with self._path.open("rb") as file:
                header = file.read(100)
        version, application = (int.from_bytes(header[i : i + 4], "big") for i in (60, 68))
        if not header.startswith(b"SQLite format 3\0") or application != _APPLICATION_ID:
            raise ValueError(f"{self._path} is not a search journal; choose another path")
        if version != FORMAT:
            raise ValueError(
                f"the journal {self._path} has format {version}, but this release reads "
                f"format {FORMAT}; upgrade the package"
            )

    def _foreign(self, reason: str) -> ValueError:
        return ValueError(f"{self._path} is the journal of another search: {reason}")

    def last_position(self) -> int:
        """Return the greatest position with a result, or -1."""
        (last,) = self._database.execute("SELECT max(position) FROM results").fetchone()
        return -1 if last is None else last

    def lookup(self, position: int, item: str) -> bool | None:
        """Return the result at ``position``, if there is one; it must be for this index."""
        query = "SELECT item, holds FROM results WHERE position = ?"
        row = self._database.execute(query, (position,)).fetchone()
        if row is not None and row[0] != item:
            raise self._foreign(f"its index number {position} is {row[0]}, not {item}")
        return None if row is None else bool(row[1])

    def record(self, results: Iterable[tuple[int, str, bool]]) -> None:
        """Commit triples (position, printed index, result)."""
        with self._database:
            self._database.executemany("INSERT OR REPLACE INTO results VALUES (?, ?, ?)", results)

    def close(self) -> None:
        self._database.close()
