-- Schema version 1, as released. Never edit it: add a migration.
CREATE TABLE all_attachments(vendor VARCHAR NOT NULL, edition VARCHAR, "chain" VARCHAR NOT NULL, "type" VARCHAR
    NOT NULL, pitch_mm DOUBLE, dimensions VARCHAR, weight_kg DOUBLE, source_file VARCHAR, source_page INTEGER,
    source_line INTEGER);
CREATE TABLE all_chains(chain_id VARCHAR NOT NULL, vendor VARCHAR NOT NULL, edition VARCHAR, part_number VARCHAR
    NOT NULL, aliases VARCHAR[], standard_designation VARCHAR, "family" VARCHAR NOT NULL, features VARCHAR[],
    strands INTEGER, lacing VARCHAR, pitch_mm DOUBLE, inner_width_mm DOUBLE, roller_diameter_mm DOUBLE,
    pin_diameter_mm DOUBLE, transverse_pitch_mm DOUBLE, plate_height_mm DOUBLE, plate_thickness_mm DOUBLE,
    pin_length_mm DOUBLE, breaking_load_min_kn DOUBLE, breaking_load_avg_kn DOUBLE, breaking_load_kn DOUBLE,
    breaking_load_basis VARCHAR, allowable_load_kn DOUBLE, weight_kg_per_m DOUBLE, section VARCHAR, source_table
    INTEGER, source_file VARCHAR, source_page INTEGER, source_line INTEGER);
CREATE TABLE all_chemical_resistance(vendor VARCHAR NOT NULL, edition VARCHAR, substance VARCHAR NOT NULL,
    concentration VARCHAR, temperature VARCHAR, material VARCHAR NOT NULL, resistance VARCHAR, printed VARCHAR,
    source_file VARCHAR, source_page INTEGER, source_line INTEGER);
CREATE TABLE all_dimensions(chain_id VARCHAR, vendor VARCHAR NOT NULL, edition VARCHAR, part_number VARCHAR,
    "name" VARCHAR NOT NULL, "value" DOUBLE, unit VARCHAR, printed VARCHAR, source_file VARCHAR, source_page
    INTEGER, source_line INTEGER);
CREATE TABLE all_findings(chain_id VARCHAR, vendor VARCHAR NOT NULL, edition VARCHAR, part_number VARCHAR, field
    VARCHAR, severity VARCHAR NOT NULL, "rule" VARCHAR NOT NULL, printed VARCHAR, suggested VARCHAR, message
    VARCHAR NOT NULL, source_file VARCHAR, source_page INTEGER, source_line INTEGER);
CREATE TABLE all_printed_figures(chain_id VARCHAR, vendor VARCHAR NOT NULL, edition VARCHAR, field VARCHAR NOT
    NULL, printed VARCHAR, printed_unit VARCHAR, "value" DOUBLE, second_printed VARCHAR, second_unit VARCHAR,
    second_value DOUBLE, source_file VARCHAR, source_page INTEGER, source_line INTEGER);
CREATE TABLE all_ratings(vendor VARCHAR NOT NULL, edition VARCHAR, "chain" VARCHAR NOT NULL, teeth INTEGER NOT
    NULL, rpm DOUBLE NOT NULL, power_kw DOUBLE, lubrication VARCHAR, pitch_diameter_mm DOUBLE, printed VARCHAR,
    doubt VARCHAR, source_file VARCHAR, source_page INTEGER, source_line INTEGER);
CREATE TABLE all_source_tables(vendor VARCHAR NOT NULL, edition VARCHAR, source_file VARCHAR, table_number
    INTEGER NOT NULL, source_page INTEGER, first_line INTEGER, last_line INTEGER, title VARCHAR, kind VARCHAR
    NOT NULL, rows_read INTEGER NOT NULL, status VARCHAR NOT NULL, reason VARCHAR);
CREATE TABLE edition_files(vendor VARCHAR NOT NULL, edition VARCHAR NOT NULL, source_file VARCHAR NOT NULL,
    file_hash VARCHAR NOT NULL, reader_hash VARCHAR NOT NULL);
CREATE TABLE editions(vendor VARCHAR NOT NULL, edition VARCHAR NOT NULL, is_current BOOLEAN NOT NULL,
    load_number INTEGER NOT NULL, loaded_at TIMESTAMP NOT NULL, source_files VARCHAR[], file_hash VARCHAR,
    plugin VARCHAR, plugin_version VARCHAR, chainref_version VARCHAR, products INTEGER, ratings INTEGER,
    attachments INTEGER, errors INTEGER, warnings INTEGER);
CREATE TABLE peer_findings(chain_id VARCHAR, vendor VARCHAR NOT NULL, edition VARCHAR, part_number VARCHAR,
    field VARCHAR, severity VARCHAR NOT NULL, "rule" VARCHAR NOT NULL, printed VARCHAR, suggested VARCHAR,
    message VARCHAR NOT NULL, source_file VARCHAR, source_page INTEGER, source_line INTEGER);
CREATE TABLE schema_version("version" INTEGER NOT NULL);
CREATE VIEW attachments AS SELECT * FROM all_attachments SEMI JOIN (SELECT vendor, edition FROM editions WHERE
    is_current) USING (vendor, edition);
CREATE VIEW chains AS SELECT * FROM all_chains SEMI JOIN (SELECT vendor, edition FROM editions WHERE is_current)
    USING (vendor, edition);
CREATE VIEW chemical_resistance AS SELECT * FROM all_chemical_resistance SEMI JOIN (SELECT vendor, edition FROM
    editions WHERE is_current) USING (vendor, edition);
CREATE VIEW dimensions AS SELECT * FROM all_dimensions SEMI JOIN (SELECT vendor, edition FROM editions WHERE
    is_current) USING (vendor, edition);
CREATE VIEW findings AS (SELECT * FROM all_findings SEMI JOIN (SELECT vendor, edition FROM editions WHERE
    is_current) USING (vendor, edition)) UNION ALL (SELECT * FROM peer_findings);
CREATE VIEW printed_figures AS SELECT * FROM all_printed_figures SEMI JOIN (SELECT vendor, edition FROM editions
    WHERE is_current) USING (vendor, edition);
CREATE VIEW ratings AS SELECT * FROM all_ratings SEMI JOIN (SELECT vendor, edition FROM editions WHERE
    is_current) USING (vendor, edition);
CREATE VIEW source_tables AS SELECT * FROM all_source_tables SEMI JOIN (SELECT vendor, edition FROM editions
    WHERE is_current) USING (vendor, edition);
INSERT INTO schema_version VALUES (1);
