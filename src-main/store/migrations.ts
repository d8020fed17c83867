/** "SWBK": marks a SQLite file as a book. */
export const APPLICATION_ID = 0x5357424b;

const TABLES = [
  'changes',
  'trade_versions',
  'market_versions',
  'fixing_versions',
  'setting_versions',
  'runs',
  'run_events',
];

const onlyGrows = (table: string): string =>
  ['UPDATE', 'DELETE']
    .map(
      (verb) =>
        `CREATE TRIGGER ${table}_no_${verb.toLowerCase()} BEFORE ${verb} ON ${table} BEGIN SELECT RAISE(ABORT, 'The book only grows.'); END;`,
    )
    .join('\n');

/**
 * A book's format is the number of these that it has had. Append only: a released migration never changes.
 * Every row belongs to a change, so the book as it stood at any change is a matter of `change <= ?`.
 */
export const MIGRATIONS: readonly string[] = [
  `CREATE TABLE changes (
     id INTEGER PRIMARY KEY, token TEXT NOT NULL, at TEXT NOT NULL, user TEXT NOT NULL, action TEXT NOT NULL
   ) STRICT;
   CREATE TABLE trade_versions (
     trade TEXT NOT NULL, version INTEGER NOT NULL, change INTEGER NOT NULL REFERENCES changes,
     cancelled INTEGER NOT NULL, terms TEXT NOT NULL, PRIMARY KEY (trade, version)
   ) STRICT;
   CREATE TABLE market_versions (
     date TEXT NOT NULL, change INTEGER NOT NULL REFERENCES changes, quotes TEXT NOT NULL, PRIMARY KEY (date, change)
   ) STRICT;
   CREATE TABLE fixing_versions (
     name TEXT NOT NULL, date TEXT NOT NULL, change INTEGER NOT NULL REFERENCES changes, fixing REAL,
     PRIMARY KEY (name, date, change)
   ) STRICT, WITHOUT ROWID;
   CREATE TABLE setting_versions (
     name TEXT NOT NULL, change INTEGER NOT NULL REFERENCES changes, value TEXT NOT NULL, PRIMARY KEY (name, change)
   ) STRICT;
   CREATE TABLE runs (
     id INTEGER PRIMARY KEY, change INTEGER NOT NULL REFERENCES changes, revision INTEGER NOT NULL,
     label TEXT NOT NULL, date TEXT NOT NULL, currency TEXT NOT NULL, total REAL NOT NULL, trades INTEGER NOT NULL,
     failed INTEGER NOT NULL, product TEXT NOT NULL, settings TEXT NOT NULL, conventions TEXT NOT NULL,
     warnings TEXT NOT NULL, results TEXT NOT NULL
   ) STRICT;
   CREATE TABLE run_events (
     run INTEGER NOT NULL REFERENCES runs, change INTEGER NOT NULL REFERENCES changes, event TEXT NOT NULL,
     PRIMARY KEY (run, event)
   ) STRICT;
   ${TABLES.map(onlyGrows).join('\n')}`,
];
