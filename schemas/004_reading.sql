-- The reading of a release, and the evidence that it needs; docs/sql.md has recipes.

-- 0 for a release that was stored without its notes. Ingesting it again gives them.
ALTER TABLE releases ADD COLUMN has_notes INTEGER NOT NULL DEFAULT 0;
-- The build that filled `findings`, `reasons` and `snapshots`; NULL until one has.
ALTER TABLE releases ADD COLUMN prepared_by TEXT;

CREATE TABLE notes (
    item_id INTEGER NOT NULL REFERENCES items,
    kind    TEXT    NOT NULL, -- organism (a foreign one), or statement (on a modification, or a control's active unit)
    text    TEXT    NOT NULL,
    PRIMARY KEY (item_id, kind, text)
) WITHOUT ROWID;

CREATE TABLE reasons (
    id         INTEGER PRIMARY KEY,
    release_id INTEGER NOT NULL REFERENCES releases,
    text       TEXT    NOT NULL
);

CREATE TABLE findings (
    item_id   INTEGER NOT NULL REFERENCES items, -- an entity or a reaction
    number    INTEGER NOT NULL,
    topic     TEXT    NOT NULL, -- origin, rest, pool, activity, change or abridged
    molecule  TEXT,             -- the one that an activity or a change is about
    value     TEXT    NOT NULL,
    reason_id INTEGER REFERENCES reasons,
    PRIMARY KEY (item_id, number)
) WITHOUT ROWID;

-- What all questions need, ready to load. It follows from the other tables, and may be deleted.
CREATE TABLE snapshots (
    release_id INTEGER NOT NULL REFERENCES releases,
    part       TEXT    NOT NULL,
    checksum   INTEGER NOT NULL,
    bytes      BLOB    NOT NULL,
    PRIMARY KEY (release_id, part)
);

CREATE VIEW reading AS
SELECT i.release, i.id AS item_id, i.kind, i.uri, i.name, f.topic, f.molecule, f.value, r.text AS reason
FROM current_items i JOIN findings f ON f.item_id = i.id LEFT JOIN reasons r ON r.id = f.reason_id;

CREATE VIEW form_activities AS
SELECT release, item_id AS entity_id, uri, name, molecule, value AS activity, reason
FROM reading WHERE topic = 'activity';

CREATE VIEW step_changes AS
SELECT release, item_id AS reaction_id, uri, name, molecule, value AS change, reason
FROM reading WHERE topic = 'change';

-- A step of a signal that is not just as a hyperedge has it: a degradation, say, or an expression
-- by one of its activators. catalysis_id then holds that activator's control.
ALTER TABLE run_steps ADD COLUMN reaction_id INTEGER REFERENCES items;
ALTER TABLE run_steps ADD COLUMN is_reversed INTEGER;

-- What `grow` and `fill` need of a model.
ALTER TABLE entities ADD COLUMN charge INTEGER;
ALTER TABLE reactions ADD COLUMN is_objective INTEGER NOT NULL DEFAULT 0;

CREATE TABLE documents (
    release_id INTEGER PRIMARY KEY REFERENCES releases,
    sbml       BLOB NOT NULL -- gzipped; a repair is written into it
);
