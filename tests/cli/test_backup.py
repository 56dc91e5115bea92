"""`roundkeeper backup`. Restoring, and backing up a running bot, are in the wire tests."""

import sqlite3
import sys
from contextlib import closing

import pytest


@pytest.fixture
def database(tmp_path):
    with closing(sqlite3.connect(tmp_path / "fights.db")) as db:
        db.executescript("PRAGMA journal_mode=WAL; CREATE TABLE t (a); INSERT INTO t VALUES ('saved')")
        db.execute("INSERT INTO t VALUES ('not yet')")
        yield str(tmp_path / "fights.db")


def test_the_copy_has_all_that_is_committed_and_is_private(roundkeeper, database, tmp_path):
    assert roundkeeper("backup", "copy.db", env={"ROUNDKEEPER_DATABASE": database}).exit_code == 0
    assert [file.name for file in tmp_path.glob("copy*")] == ["copy.db"]
    assert sys.platform == "win32" or (tmp_path / "copy.db").stat().st_mode & 0o077 == 0
    with closing(sqlite3.connect("copy.db")) as copy:
        assert copy.execute("SELECT a FROM t").fetchall() == [("saved",)]


def test_no_file_is_overwritten(roundkeeper, database, tmp_path):
    (tmp_path / "copy.db").write_text("last week's")
    result = roundkeeper("backup", "copy.db", "--database", database)
    assert result.exit_code == 2
    assert (tmp_path / "copy.db").read_text() == "last week's"


@pytest.mark.parametrize(
    ("settings", "status", "told"),
    [
        ({"ROUNDKEEPER_DATABASE": "missing.db"}, 2, "no database at missing.db"),
        ({"ROUNDKEEPER_DATABASE": "notes.txt"}, 1, "No backup was made"),
        ({"ROUNDKEEPER_KEEP_DAYS": "soon"}, 2, "keep_days"),
    ],
)
def test_a_failure_is_explained_and_leaves_no_copy(roundkeeper, tmp_path, settings, status, told):
    (tmp_path / "notes.txt").write_text("These are somebody's notes. " * 50)
    result = roundkeeper("backup", "copy.db", env=settings)
    assert (result.exit_code, len(result.stderr.splitlines())) == (status, 1)
    assert told in result.stderr
    assert [file.name for file in tmp_path.iterdir()] == ["notes.txt"]
