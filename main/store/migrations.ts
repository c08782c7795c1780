/**
 * Entry n takes a database from version n to version n + 1. Once an entry is released it never
 * changes: a new need is a new entry.
 */
export const MIGRATIONS: readonly string[] = [
  `
  CREATE TABLE settings (key TEXT PRIMARY KEY, value TEXT NOT NULL) STRICT;

  CREATE TABLE scenarios (id TEXT PRIMARY KEY, name TEXT NOT NULL, saved_at TEXT NOT NULL, text TEXT NOT NULL) STRICT;

  CREATE TABLE sweeps (
    id TEXT PRIMARY KEY,
    name TEXT NOT NULL,
    note TEXT NOT NULL DEFAULT '',
    created_at TEXT NOT NULL,
    engine_version TEXT NOT NULL,
    cases INTEGER NOT NULL,
    definition TEXT NOT NULL, -- JSON: what is varied, and the number of trials
    scenario TEXT NOT NULL -- JSON, with every default filled in
  ) STRICT;

  CREATE TABLE runs (
    id TEXT PRIMARY KEY,
    name TEXT NOT NULL,
    note TEXT NOT NULL DEFAULT '',
    status TEXT NOT NULL CHECK (status IN ('running', 'complete', 'cancelled', 'failed')),
    created_at TEXT NOT NULL,
    seconds REAL,
    bytes INTEGER NOT NULL,
    engine_version TEXT NOT NULL,
    error TEXT,
    links TEXT NOT NULL, -- JSON: each link's id and shape
    writer TEXT, -- JSON: the process that is computing the run
    sweep TEXT REFERENCES sweeps ON DELETE CASCADE,
    case_number INTEGER
  ) STRICT;

  CREATE INDEX runs_of_sweep ON runs (sweep, status, case_number, bytes);
  CREATE INDEX runs_under_way ON runs (id) WHERE status = 'running';

  CREATE TABLE run_scenarios (
    run TEXT PRIMARY KEY REFERENCES runs ON DELETE CASCADE,
    checksum INTEGER NOT NULL, -- here and below, the CRC-32 of the last column
    json TEXT NOT NULL -- with every default filled in
  ) STRICT;

  CREATE TABLE truth (
    run TEXT NOT NULL REFERENCES runs ON DELETE CASCADE,
    link TEXT NOT NULL,
    frame INTEGER NOT NULL,
    checksum INTEGER NOT NULL,
    paths TEXT NOT NULL, -- CSV: the rows of truth.csv, from link to dopplerCell
    PRIMARY KEY (run, link, frame)
  ) STRICT;

  CREATE TABLE measures (
    run TEXT NOT NULL REFERENCES runs ON DELETE CASCADE,
    subject TEXT NOT NULL, -- the link, the target and the processing
    sums TEXT NOT NULL, -- JSON: what a sweep's curve takes from this case, kept to save processing it again
    PRIMARY KEY (run, subject)
  ) STRICT;

  CREATE TABLE iq_blocks (
    run TEXT NOT NULL REFERENCES runs ON DELETE CASCADE,
    link TEXT NOT NULL,
    frame INTEGER NOT NULL,
    channel INTEGER NOT NULL,
    first_pulse INTEGER NOT NULL,
    checksum INTEGER NOT NULL,
    samples BLOB NOT NULL, -- whole pulses, as little-endian float32, I then Q
    PRIMARY KEY (run, link, frame, channel, first_pulse)
  ) STRICT;
  `,
]
