import csv
import io
import json
from pathlib import Path

import openpyxl
import polars as pl
import pytest

import chainref
from chainref.report.formats import EXPORT_FORMATS, to_csv, to_json
from chainref.warehouse.layout import TABLES

NAMES = ["40-2", "16B-1", "=1+1", "@SUM(A1)", "-2+3", "+x", "080", "it's"]


@pytest.fixture
def awkward_names(catalogue):
    chainref.ingest(catalogue(numbers=[], tail="\n".join(f"{name}\t9.525\t9\t0.4\t-5" for name in NAMES)))


@pytest.mark.parametrize("table", TABLES)
def test_every_table_exports_in_every_format(catalogue, table):
    chainref.ingest(catalogue())
    counts = {chainref.export(table, f"out.{suffix}") for suffix in EXPORT_FORMATS}
    assert counts == {len(json.loads(Path("out.json").read_text()))}
    assert Path("out.csv").read_text().splitlines()[0].split(",") == TABLES[table].columns
    assert pl.read_parquet("out.parquet").equals(chainref.read_table(table))


def test_csv_has_no_formulas_and_harms_nothing_else(run, awkward_names):
    rows = list(csv.DictReader(io.StringIO(run("export", "dimensions").stdout)))
    expected = ["40-2", "16B-1", "'=1+1", "'@SUM(A1)", "'-2+3", "'+x", "080", "it's"]
    assert [row["part_number"] for row in rows] == expected
    assert (rows[0]["value"], rows[0]["printed"]) == ("-5.0", "-5")


@pytest.mark.parametrize(
    ("value", "cell"), [(" =1", "' =1"), ("\tx", "'\tx"), (["=a", "b"], "'=a;b"), ("-", "-"), ("-1,5", "-1,5")]
)
def test_csv_cells(value, cell):
    assert list(csv.reader(io.StringIO(to_csv([{"x": value}], ["x"]))))[1] == [cell]


def test_json_is_always_valid():
    assert to_json([{"x": float("nan"), "y": "В"}]) == '[{"x": null, "y": "В"}]\n'


def test_xlsx_keeps_text_as_text_and_numbers_as_numbers(run, awkward_names):
    run("export", "chains", "-o", "chains.xlsx")
    sheet, meanings = openpyxl.load_workbook("chains.xlsx").worksheets
    columns = {column[0].value: column[1:] for column in sheet.columns}
    assert [(c.value, c.data_type, c.number_format) for c in columns["part_number"]] == [
        (name, "s", "@") for name in NAMES
    ]
    assert (columns["pitch_mm"][0].value, columns["pin_length_mm"][0].value) == (9.525, None)
    assert dict(meanings.values)["breaking_load_kn"].endswith("In kN.")


def test_parquet_keeps_types_and_units(run, awkward_names):
    content = run("export", "chains", "--format", "parquet").stdout_bytes
    schema = pl.read_parquet_schema(io.BytesIO(content))
    assert (schema["strands"], schema["aliases"]) == (pl.Int32, pl.List(pl.String))
    assert pl.read_parquet_metadata(io.BytesIO(content))["pitch_mm"].endswith("In mm.")


def test_the_order_does_not_depend_on_the_order_of_loading(run, catalogue):
    a, b = catalogue("a.txt", [3, 1]), catalogue("b.txt", [2, 0])
    chainref.ingest([a, b], db="one.duckdb")
    for path in (b, a):
        chainref.ingest(path, append=True, db="two.duckdb")
    one, two = (run("export", "chains", "--db", db).stdout for db in ("one.duckdb", "two.duckdb"))
    assert one == two
    assert [line.split(",")[3] for line in one.splitlines()[1:]] == ["T3", "T1", "T2", "T0"]


@pytest.mark.parametrize(
    ("arguments", "status", "message"),
    [
        (["chains; DROP TABLE editions"], 2, "has no table"),
        (["chains", "-o", "chainref.duckdb"], 2, "is the warehouse itself"),
        (["chains", "-o", "nowhere/chains.csv"], 1, "nowhere/chains.csv cannot be written"),
        (["chains", "--db", "missing.duckdb"], 1, "There is no warehouse at missing.duckdb"),
    ],
)
def test_export_refusals(run, awkward_names, arguments, status, message):
    result = run("export", *arguments)
    assert (result.exit_code, message in result.stderr) == (status, True)


def test_sql_answers_queries(as_json, awkward_names):
    query = "SELECT count(*) AS n, 1.5 AS n, INTERVAL 1 DAY AS wait FROM chains;"
    assert as_json("sql", query) == [{"n": len(NAMES), "n_1": 1.5, "wait": "1 day"}]
    assert as_json("sql", "PIVOT chains ON vendor USING count(*) GROUP BY edition")[0]["tiny"] == len(NAMES)
    assert chainref.sql("SELECT pitch_mm FROM chains WHERE part_number = ?", parameters=["it's"]).item() == 9.525


@pytest.mark.parametrize(
    "query",
    [
        "DELETE FROM all_chains",
        "SELECT 1; DROP VIEW chains",
        "COPY chains TO 'copy.csv'",
        "EXPLAIN ANALYZE COPY chains TO 'copy.csv'",
        "WITH x AS (COPY chains TO 'copy.csv') SELECT 1",
        "WITH x AS (DELETE FROM all_chains RETURNING *) FROM x",
        "EXPORT DATABASE 'copy'",
        "ATTACH 'other.duckdb'",
        "INSTALL './local.duckdb_extension'",
        "SET enable_external_access = true",
        "FROM read_text('tiny.txt')",
        "SELEC 1",
        "",
    ],
)
def test_sql_can_write_nothing_anywhere(run, awkward_names, query):
    def files():
        return {path: path.is_file() and path.read_bytes() for path in Path().iterdir()}

    before = files()
    result = run("sql", query)
    assert (result.exit_code, len(result.stderr.splitlines()), files()) == (1, 1, before)
