-- The database that `extract -o facts.sqlite` writes. docs/sql.md explains it.
CREATE TABLE notes (
    note_number INTEGER PRIMARY KEY, note_id TEXT, patient TEXT, date TEXT, main_concept_id TEXT,
    text TEXT{kept}
);
CREATE TABLE sentences (
    sentence_id INTEGER PRIMARY KEY, note_number INTEGER REFERENCES notes, start INTEGER,
    "end" INTEGER, text TEXT
);
CREATE TABLE mentions (
    mention_id INTEGER PRIMARY KEY, note_number INTEGER REFERENCES notes, note_id TEXT,
    sentence_id INTEGER REFERENCES sentences, {columns}
);
CREATE TABLE concepts (
    mention_id INTEGER REFERENCES mentions, concept_id TEXT, name TEXT, terminology TEXT, score REAL
);
CREATE TABLE relations (
    label TEXT, head_id INTEGER REFERENCES mentions, tail_id INTEGER REFERENCES mentions,
    score REAL, modality TEXT
);
CREATE TABLE ancestors (
    concept_id TEXT, ancestor_id TEXT, ancestor_name TEXT, PRIMARY KEY (ancestor_id, concept_id)
) WITHOUT ROWID;
CREATE TEMP TABLE current (list, mention_id);
CREATE TEMP TABLE verdicts (owner, day, note_number, list, key, holds, mention_id, date);

-- Once the rows are in.
CREATE INDEX notes_by_id ON notes (note_id);
CREATE INDEX notes_by_patient ON notes (patient, date);
CREATE INDEX mentions_by_note ON mentions (note_number);
CREATE INDEX mentions_by_patient ON mentions (patient);
CREATE INDEX mentions_by_concept ON mentions (concept_id);
CREATE INDEX concepts_by_mention ON concepts (mention_id);
CREATE INDEX concepts_by_id ON concepts (concept_id, mention_id);
CREATE INDEX relations_by_head ON relations (head_id);
CREATE INDEX relations_by_tail ON relations (tail_id);
CREATE INDEX ancestors_by_concept ON ancestors (concept_id);

CREATE TABLE current_facts AS
SELECT list, patient, concepts.concept_id, coalesce(nullif(name, ''), text) AS name, terminology,
    mention_id
FROM current JOIN mentions USING (mention_id) LEFT JOIN concepts USING (mention_id);
CREATE INDEX current_by_concept ON current_facts (list, concept_id, patient);
CREATE INDEX current_by_patient ON current_facts (list, patient, concept_id);

CREATE VIEW current_mentions AS
SELECT f.list, f.patient, f.concept_id, f.name, f.terminology, f.mention_id, m.text, m.date,
    m.note_id, n.date AS note_date, s.text AS sentence, m.side, m.severity, m.stage, m.strength,
    m.unit, m.quantity, m.form, m.route, m.per_day, m.as_needed, m.duration_days, m.status,
    m.indications, m.adverse_effects, m.value_number, m.comparator, m.systolic, m.diastolic,
    m.interpretation
FROM current_facts f LEFT JOIN mentions m USING (mention_id)
LEFT JOIN notes n USING (note_number) LEFT JOIN sentences s USING (sentence_id);

CREATE VIEW problem_list AS
SELECT patient, concept_id, name, terminology, side, severity, stage,
    note_id, note_date, mention_id, text, sentence
FROM current_mentions WHERE list = 'problems';

CREATE VIEW medication_list AS
SELECT patient, concept_id, name, terminology, strength, unit, quantity, form, route, per_day,
    as_needed, duration_days, status, indications, note_id, note_date, mention_id, text, sentence
FROM current_mentions WHERE list = 'medications';

CREATE VIEW allergy_list AS
SELECT patient, concept_id, name, terminology, adverse_effects AS reaction,
    note_id, note_date, mention_id, text, sentence
FROM current_mentions WHERE list = 'allergies';

CREATE VIEW results AS
SELECT patient, concept_id, name, terminology, value_number AS value, unit, comparator, systolic,
    diastolic, interpretation, date, note_id, note_date, mention_id, text, sentence
FROM current_mentions WHERE list = 'results';

ANALYZE;
