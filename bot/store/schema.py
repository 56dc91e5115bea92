"""The tables. A released migration is never edited: a change is a new one."""

from sqlite_utils import Database, Migrations

VERSION = 1  # each migration raises it, so that an older release can tell and keep out
migrations = Migrations("roundkeeper")

_FIRST = """
CREATE TABLE fights (
    id INTEGER PRIMARY KEY,     -- the id of the interaction that started it
    guild INTEGER,
    channel INTEGER NOT NULL,
    wake_at REAL,
    ended_at REAL,
    commands INTEGER NOT NULL,  -- how many it has taken
    desk TEXT NOT NULL,         -- the channel's open page, as JSON
    state TEXT NOT NULL         -- the engine's JSON, with its own format version
);
CREATE UNIQUE INDEX one_fight_a_channel ON fights (channel) WHERE ended_at IS NULL;
CREATE INDEX fights_by_channel ON fights (channel);
CREATE INDEX fights_by_guild ON fights (guild);
CREATE INDEX fights_by_wake ON fights (wake_at) WHERE wake_at IS NOT NULL;
CREATE INDEX fights_by_end ON fights (ended_at) WHERE ended_at IS NOT NULL;

CREATE TABLE participants (
    user INTEGER NOT NULL,
    fight INTEGER NOT NULL REFERENCES fights ON DELETE CASCADE,
    PRIMARY KEY (user, fight)
) WITHOUT ROWID;
CREATE INDEX participants_by_fight ON participants (fight);

CREATE TABLE commands (
    fight INTEGER NOT NULL REFERENCES fights ON DELETE CASCADE,
    number INTEGER NOT NULL,
    command TEXT NOT NULL,
    log TEXT NOT NULL,          -- the lines that everyone saw
    gm_log TEXT NOT NULL,       -- the lines that only the GMs saw
    proof TEXT NOT NULL,        -- its dice and its outcome, for replay
    dice TEXT NOT NULL,         -- the public lines that the channel got only summed up
    PRIMARY KEY (fight, number)
);

CREATE TABLE snapshots (
    fight INTEGER NOT NULL REFERENCES fights ON DELETE CASCADE,
    number INTEGER NOT NULL,    -- the command that came after this state
    label TEXT NOT NULL,
    turns TEXT NOT NULL,        -- whose turns that command began, a line each
    state BLOB NOT NULL,        -- zlib
    PRIMARY KEY (fight, number)
);

CREATE TABLE letters (
    id INTEGER PRIMARY KEY,     -- the id of the direct message
    user INTEGER NOT NULL,
    fight INTEGER REFERENCES fights ON DELETE CASCADE,
    round INTEGER,
    text TEXT NOT NULL
);
CREATE INDEX letters_by_fight ON letters (fight);
CREATE INDEX letters_by_user ON letters (user);

CREATE TABLE mailboxes (
    user INTEGER PRIMARY KEY,
    channel INTEGER NOT NULL,
    read_to INTEGER NOT NULL    -- the last direct message that was dealt with
);
CREATE INDEX mailboxes_by_channel ON mailboxes (channel);

CREATE TABLE posts (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    fight INTEGER REFERENCES fights ON DELETE CASCADE,
    slot TEXT,                  -- names a message that will be edited again
    address INTEGER NOT NULL,   -- a channel, or a user
    direct INTEGER NOT NULL,
    payload TEXT,               -- null once the message should be deleted
    version INTEGER NOT NULL DEFAULT 1,
    sent INTEGER NOT NULL DEFAULT 0,
    message INTEGER,
    shown TEXT NOT NULL DEFAULT '',  -- marks of what Discord holds, so that it is not sent again
    nonce TEXT NOT NULL,
    owed_at REAL NOT NULL,
    UNIQUE (fight, slot)
);
CREATE INDEX posts_owed ON posts (address, id) WHERE version > sent;
CREATE INDEX posts_by_message ON posts (message) WHERE message IS NOT NULL;

CREATE TABLE last_sent (
    address INTEGER PRIMARY KEY,
    message INTEGER NOT NULL    -- any later message of the bot's there was sent but never marked so
);

CREATE TABLE saved (
    user INTEGER NOT NULL,
    kind TEXT NOT NULL,
    key TEXT NOT NULL,          -- the name, folded
    name TEXT NOT NULL,
    payload TEXT NOT NULL,
    PRIMARY KEY (user, kind, key)
);

CREATE TABLE books (book TEXT PRIMARY KEY, listed_at REAL NOT NULL);

CREATE TABLE monsters (
    book TEXT NOT NULL,
    key TEXT NOT NULL,
    name TEXT NOT NULL,
    reply TEXT,                 -- Open5e's own JSON, so that a better reader serves old entries too
    PRIMARY KEY (book, key)
);

PRAGMA user_version = 1
"""


@migrations()
def first_tables(db: Database) -> None:
    for statement in _FIRST.split(";\n"):
        db.execute(statement)
