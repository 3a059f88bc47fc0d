-- What SBML and COBRA JSON say besides the network.
ALTER TABLE entities ADD COLUMN formula TEXT;
ALTER TABLE entities ADD COLUMN is_boundary INTEGER NOT NULL DEFAULT 0;

ALTER TABLE reactions ADD COLUMN lower_bound REAL;
ALTER TABLE reactions ADD COLUMN upper_bound REAL;
-- internal, exchange or biomass.
ALTER TABLE reactions ADD COLUMN role TEXT NOT NULL DEFAULT 'internal';
-- The gene rule: a gene, a complex for "and", or a set for "or".
ALTER TABLE reactions ADD COLUMN enzyme_id INTEGER REFERENCES entities;
