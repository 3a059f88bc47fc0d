-- Store format 1. A released migration never changes; docs/sql.md has recipes.

CREATE TABLE releases (
    id           INTEGER PRIMARY KEY AUTOINCREMENT,
    name         TEXT    NOT NULL,
    -- 0 once replaced or removed; such a release stays only for the sake of its runs.
    is_current   INTEGER NOT NULL DEFAULT 1,
    ingested_at  TEXT    NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%SZ', 'now')),
    fingerprint  TEXT    NOT NULL, -- digest of the inputs and options
    report       TEXT    NOT NULL, -- JSON: what gave no hyperedge, and what was repaired
    -- A release's items and hyperedges have consecutive ids.
    first_item_id      INTEGER NOT NULL,
    last_item_id       INTEGER NOT NULL,
    first_hyperedge_id INTEGER NOT NULL,
    last_hyperedge_id  INTEGER NOT NULL
);
CREATE UNIQUE INDEX current_release_names ON releases (name) WHERE is_current;

CREATE TABLE release_inputs (
    release_id INTEGER NOT NULL REFERENCES releases,
    position   INTEGER NOT NULL,
    location   TEXT    NOT NULL,
    sha256     TEXT    NOT NULL,
    bytes      INTEGER NOT NULL,
    PRIMARY KEY (release_id, position)
) WITHOUT ROWID;

-- Entities, reactions, controls and pathways share one range of ids, names and cross-references.
CREATE TABLE items (
    id         INTEGER PRIMARY KEY,
    release_id INTEGER NOT NULL REFERENCES releases,
    kind       TEXT    NOT NULL, -- entity, reaction, control or pathway
    type       TEXT    NOT NULL, -- the BioPAX class
    uri        TEXT    NOT NULL,
    name       TEXT
);

CREATE TABLE synonyms (
    item_id INTEGER NOT NULL REFERENCES items,
    name    TEXT    NOT NULL,
    PRIMARY KEY (item_id, name)
) WITHOUT ROWID;

CREATE TABLE xrefs (
    id         INTEGER PRIMARY KEY,
    release_id INTEGER NOT NULL REFERENCES releases,
    db         TEXT    NOT NULL,
    accession  TEXT    NOT NULL,
    title      TEXT -- of a publication
);

CREATE TABLE item_xrefs (
    item_id  INTEGER NOT NULL REFERENCES items,
    xref_id  INTEGER NOT NULL REFERENCES xrefs,
    relation TEXT    NOT NULL, -- is, reference, related, member or publication
    PRIMARY KEY (item_id, xref_id)
) WITHOUT ROWID;

CREATE TABLE evidence_codes (
    id         INTEGER PRIMARY KEY,
    release_id INTEGER NOT NULL REFERENCES releases,
    term       TEXT    NOT NULL,
    accession  TEXT
);

CREATE TABLE item_evidence (
    item_id          INTEGER NOT NULL REFERENCES items,
    evidence_code_id INTEGER NOT NULL REFERENCES evidence_codes,
    PRIMARY KEY (item_id, evidence_code_id)
) WITHOUT ROWID;

CREATE TABLE compartments (
    id         INTEGER PRIMARY KEY,
    release_id INTEGER NOT NULL REFERENCES releases,
    name       TEXT    NOT NULL,
    accession  TEXT
);

CREATE TABLE entities (
    id             INTEGER PRIMARY KEY REFERENCES items,
    compartment_id INTEGER REFERENCES compartments,
    reference      TEXT -- shared by all forms of one molecule
);

CREATE TABLE modifications (
    entity_id INTEGER NOT NULL REFERENCES entities,
    number    INTEGER NOT NULL,
    term      TEXT    NOT NULL,
    position  TEXT,
    accession TEXT,
    PRIMARY KEY (entity_id, number)
) WITHOUT ROWID;

CREATE TABLE members (
    entity_id     INTEGER NOT NULL REFERENCES entities,
    role          TEXT    NOT NULL, -- component (of a complex) or member (of a set)
    member_id     INTEGER NOT NULL REFERENCES items,
    stoichiometry REAL,
    PRIMARY KEY (entity_id, role, member_id)
) WITHOUT ROWID;

CREATE TABLE reactions (
    id          INTEGER PRIMARY KEY REFERENCES items,
    direction   TEXT NOT NULL, -- left_to_right, right_to_left or reversible
    skip_reason TEXT           -- why it has no hyperedge
);

CREATE TABLE participants (
    reaction_id   INTEGER NOT NULL REFERENCES reactions,
    side          TEXT    NOT NULL, -- left (or template) or right (or product)
    item_id       INTEGER NOT NULL REFERENCES items,
    stoichiometry REAL,
    PRIMARY KEY (reaction_id, side, item_id)
) WITHOUT ROWID;

CREATE TABLE controls (
    id           INTEGER PRIMARY KEY REFERENCES items,
    control_type TEXT,
    sign         INTEGER NOT NULL -- 1 activates, -1 inhibits, 0 is not stated
);

CREATE TABLE control_parts (
    control_id INTEGER NOT NULL REFERENCES controls,
    role       TEXT    NOT NULL, -- cofactor, controlled or controller
    item_id    INTEGER NOT NULL REFERENCES items,
    PRIMARY KEY (control_id, role, item_id)
) WITHOUT ROWID;

CREATE TABLE pathway_components (
    pathway_id INTEGER NOT NULL REFERENCES items,
    item_id    INTEGER NOT NULL REFERENCES items,
    PRIMARY KEY (pathway_id, item_id)
) WITHOUT ROWID;

CREATE TABLE hyperedges (
    id           INTEGER PRIMARY KEY,
    origin_id    INTEGER NOT NULL REFERENCES items, -- a reaction, or the control of a pathway
    is_reversed  INTEGER NOT NULL,
    is_self_loop INTEGER NOT NULL
);

CREATE TABLE vertices (
    item_id             INTEGER PRIMARY KEY REFERENCES items,
    is_source           INTEGER NOT NULL, -- has no incoming hyperedge
    is_self_loop_source INTEGER NOT NULL, -- joins the sources by the self-loop fix
    is_target           INTEGER NOT NULL, -- has no outgoing hyperedge
    is_reachable        INTEGER NOT NULL
);

CREATE TABLE hyperedge_vertices (
    hyperedge_id INTEGER NOT NULL REFERENCES hyperedges,
    side         TEXT    NOT NULL, -- head or tail
    item_id      INTEGER NOT NULL REFERENCES vertices,
    PRIMARY KEY (hyperedge_id, side, item_id)
) WITHOUT ROWID;

-- One for each command; its runs share the settings.
CREATE TABLE questions (
    id         INTEGER PRIMARY KEY AUTOINCREMENT,
    release_id INTEGER NOT NULL REFERENCES releases,
    asked_at   TEXT    NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%SZ', 'now')),
    settings   TEXT    NOT NULL -- JSON, as "question" in infer.schema.json
);

CREATE TABLE runs (
    id          INTEGER PRIMARY KEY AUTOINCREMENT,
    question_id INTEGER NOT NULL REFERENCES questions,
    goal        TEXT    NOT NULL, -- all (of its targets), any, or pathway
    query_id    INTEGER NOT NULL REFERENCES items,
    title       TEXT    NOT NULL,
    status      TEXT    NOT NULL, -- optimal, feasible, unreachable or unknown
    weight      REAL,
    lower_bound REAL,
    is_cyclic   INTEGER NOT NULL,
    precision   REAL,
    recall      REAL,
    overlap     REAL,
    seconds     REAL    NOT NULL,
    -- JSON: certificate, effort, alternatives and so on. Its ids count from the release's first.
    details     TEXT    NOT NULL
);

CREATE TABLE run_steps (
    run_id       INTEGER NOT NULL REFERENCES runs,
    position     INTEGER NOT NULL, -- firing order, from 1
    hyperedge_id INTEGER REFERENCES hyperedges,
    catalysis_id INTEGER REFERENCES controls, -- the one used, under --any-catalyst
    member_id    INTEGER REFERENCES items,    -- under --any-member: this member ...
    set_id       INTEGER REFERENCES items,    -- ... serves as this set
    weight       REAL    NOT NULL,
    PRIMARY KEY (run_id, position)
) WITHOUT ROWID;

CREATE TABLE run_vertices (
    run_id   INTEGER NOT NULL REFERENCES runs,
    role     TEXT    NOT NULL, -- source, target or added_source
    position INTEGER NOT NULL,
    item_id  INTEGER NOT NULL REFERENCES items,
    PRIMARY KEY (run_id, role, position)
) WITHOUT ROWID;

CREATE VIEW current_items AS
SELECT r.name AS release, i.id, i.kind, i.type, i.uri, i.name
FROM releases r JOIN items i ON i.id BETWEEN r.first_item_id AND r.last_item_id
WHERE r.is_current;

CREATE VIEW names AS
SELECT id AS item_id, name, 1 AS is_preferred FROM items WHERE name IS NOT NULL
UNION ALL
SELECT item_id, name, 0 FROM synonyms;

CREATE VIEW pathways AS
SELECT release, id, uri, name FROM current_items WHERE kind = 'pathway';

CREATE VIEW entity_details AS
SELECT i.release, i.id, i.type, i.uri, i.name, c.name AS compartment, e.reference,
       (SELECT group_concat(m.term || coalesce(' ' || m.position, ''), '; ')
        FROM modifications m WHERE m.entity_id = e.id) AS modifications
FROM current_items i JOIN entities e USING (id) LEFT JOIN compartments c ON c.id = e.compartment_id;

CREATE VIEW regulators AS
SELECT target.item_id AS controlled_id, part.item_id AS regulator_id, c.sign, c.id AS control_id
FROM controls c
JOIN control_parts target ON target.control_id = c.id AND target.role = 'controlled'
JOIN control_parts part ON part.control_id = c.id AND part.role <> 'controlled';

CREATE VIEW hyperedge_equations AS
SELECT h.id, o.release_id, o.uri, o.name, h.is_self_loop,
       (SELECT group_concat(coalesce(i.name, i.uri), ' + ')
        FROM hyperedge_vertices v JOIN items i ON i.id = v.item_id
        WHERE v.hyperedge_id = h.id AND v.side = 'tail') AS tail,
       (SELECT group_concat(coalesce(i.name, i.uri), ' + ')
        FROM hyperedge_vertices v JOIN items i ON i.id = v.item_id
        WHERE v.hyperedge_id = h.id AND v.side = 'head') AS head
FROM hyperedges h JOIN items o ON o.id = h.origin_id;

CREATE VIEW self_loop_fixes AS
SELECT i.release, i.id AS item_id, i.uri, i.name
FROM current_items i JOIN vertices v ON v.item_id = i.id WHERE v.is_self_loop_source;

-- The supersource has one hyperedge of weight 0; each row is a vertex of its head.
CREATE VIEW supersource_edge AS
SELECT i.release, 'supersource' AS tail, i.id AS head_id, i.uri, i.name, 0.0 AS weight,
       CASE WHEN v.is_source THEN 'no incoming hyperedge' ELSE 'self-loop fix' END AS reason
FROM current_items i JOIN vertices v ON v.item_id = i.id WHERE v.is_source OR v.is_self_loop_source;

-- Each target has a sink of its own, behind a hyperedge of weight 0.
CREATE VIEW target_sinks AS
SELECT i.release, i.id AS tail_id, i.uri, i.name, 'sink:' || i.uri AS sink, 0.0 AS weight, v.is_reachable
FROM current_items i JOIN vertices v ON v.item_id = i.id WHERE v.is_target;

CREATE VIEW run_results AS
SELECT r.id AS run, l.name AS release, q.asked_at, r.goal, i.uri AS query, r.title, r.status,
       r.weight, r.lower_bound, r.is_cyclic, r.precision, r.recall, r.overlap, r.seconds
FROM runs r JOIN questions q ON q.id = r.question_id JOIN releases l ON l.id = q.release_id
JOIN items i ON i.id = r.query_id;
