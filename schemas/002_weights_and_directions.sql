-- What a table gives as a reaction's weight; NULL weighs 1.
ALTER TABLE reactions ADD COLUMN weight REAL;

-- The one way of a reversible reaction that a catalysis serves, if it names one.
ALTER TABLE controls ADD COLUMN direction TEXT;
