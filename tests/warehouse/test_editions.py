import hashlib
import shutil
from pathlib import Path

import pytest

import chainref

NO_WEIGHT = (25.4, 60, "", 500)


def test_a_new_edition_is_current_and_the_old_stays_queryable(catalogue, labels, names):
    chainref.ingest(catalogue(), edition="2026")
    chainref.ingest(catalogue(numbers=range(11)))
    assert (labels(), len(names())) == (["2026", "2*"], 11)
    assert chainref.sql("SELECT count(*) FROM all_chains WHERE edition = '2026'").item() == 10
    assert chainref.editions()[1]["file_hash"] == hashlib.sha256(Path("tiny.txt").read_bytes()).hexdigest()


def test_other_makers_are_untouched(catalogue, bundled_db):
    shutil.copy(bundled_db, "chainref.duckdb")
    before = chainref.read_table("chains")
    chainref.ingest(catalogue())
    chainref.ingest(catalogue(numbers=[0]), force=True)
    chainref.remove_edition("tiny", "1")
    chainref.remove_edition("tiny", "2")
    assert chainref.read_table("chains").equals(before)


def test_a_label_used_again_loses_nothing(catalogue, labels):
    for count in (10, 11, 12):
        chainref.ingest(catalogue(numbers=range(count)), edition="2026")
    assert labels() == ["2026~1", "2026~2", "2026*"]
    assert len(chainref.diff("tiny", "2026~1")) == 2


def test_a_default_label_passes_over_one_that_is_taken(catalogue, labels):
    chainref.ingest(catalogue(), edition="2")
    chainref.ingest(catalogue(numbers=range(11)))
    assert labels() == ["2", "3*"]


def test_list_restore_and_remove(run, as_json, catalogue, labels, names):
    for count in (10, 11, 12):
        chainref.ingest(catalogue(numbers=range(count)))
    assert [row["products"] for row in as_json("editions")] == [10, 11, 12]
    assert as_json("editions", "TINY") == as_json("editions", "--db", "chainref.duckdb", "list", "tiny")
    assert run("editions", "restore", "tiny", "1").exit_code == 0
    assert (labels(), len(names())) == (["1*", "2", "3"], 10)
    run("editions", "remove", "tiny", "3")
    assert labels() == ["1*", "2"]
    assert "the current one is 2" in run("editions", "remove", "tiny", "1").stderr
    assert chainref.sql("SELECT DISTINCT edition FROM all_printed_figures").item() == "2"


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["editions", "restore", "tiny", "9"], "tiny has no edition 9; it has 1."),
        (["editions", "remove", "nobody", "1"], "no maker named nobody; it has tiny."),
        (["diff", "tiny"], "tiny has no edition before 1"),
    ],
)
def test_what_does_not_exist_is_named(run, catalogue, arguments, message):
    chainref.ingest(catalogue())
    result = run(*arguments)
    assert (result.exit_code, message in result.stderr) == (1, True)


def test_append_adds_to_the_edition_once(catalogue, labels, names):
    chainref.ingest(catalogue("a.txt", range(5)), append=True)
    [result] = chainref.ingest(["a.txt", catalogue("b.txt", range(5, 8))], append=True)
    assert (result.files, result.added, result.products) == (("b.txt",), 3, 8)
    assert chainref.ingest("b.txt", append=True)[0].status == "unchanged"
    assert chainref.ingest(["b.txt", "a.txt"])[0].status == "unchanged"
    assert (labels(), len(names())) == (["1*"], 8)


def test_appending_a_changed_file_replaces_its_rows_and_keeps_the_earlier_state(catalogue, labels, names):
    chainref.ingest([catalogue("a.txt", range(5)), catalogue("b.txt", range(5, 10))])
    chainref.ingest(catalogue("b.txt", range(5, 10), T7=(25.4, 61, 2.6, 500)), append=True)
    assert (labels(), len(names())) == (["1~1", "1*"], 10)
    assert [(change["chain_id"], change["new"]) for change in chainref.diff("tiny")] == [("tiny:T7", 61)]


def test_an_appended_namesake_gets_its_own_id_in_every_table(catalogue):
    chainref.ingest(catalogue("a.txt", [0, 0]))
    chainref.ingest(catalogue("b.txt", [0, 0], T0=(25.4, "?", 2.6, 500)), append=True)
    assert list(chainref.read_table("chains")["chain_id"]) == ["tiny:T0", "tiny:T0~2", "tiny:T0~3", "tiny:T0~4"]
    for table in ("findings", "dimensions", "printed_figures"):
        query = f"SELECT DISTINCT chain_id FROM {table} WHERE source_file = 'b.txt' ORDER BY 1"
        assert list(chainref.sql(query)["chain_id"]) == ["tiny:T0~3", "tiny:T0~4"]


def test_the_guard_lets_a_fifth_go_and_no_more(run, catalogue, names):
    chainref.ingest(catalogue())
    assert run("ingest", catalogue(numbers=range(8)), "--dry-run").exit_code == 0
    result = run("ingest", catalogue(numbers=range(7)))
    assert (result.exit_code, len(names())) == (1, 10)
    assert "With tiny.txt, tiny would lose 3 of its 10 products (30%)" in result.stderr
    assert (run("ingest", "tiny.txt", "--force").exit_code, len(names())) == (0, 7)


def test_new_products_do_not_hide_a_loss(catalogue):
    chainref.ingest(catalogue())
    assert "5 of its 10 products" in chainref.ingest(catalogue(numbers=range(5, 20)))[0].message
    blanked = catalogue(numbers=range(20), T0=NO_WEIGHT, T1=NO_WEIGHT, T2=NO_WEIGHT)
    assert "3 of its 10 weight_kg_per_m figures" in chainref.ingest(blanked)[0].message


def test_lost_ratings_are_told(run, catalogue):
    chainref.ingest(catalogue(tail="\n# Ratings\n\nname\tpower\nT0\t5"))
    assert "loses 1 of its 1 rows of ratings" in run("ingest", catalogue()).stderr


@pytest.mark.parametrize("content", ["", "Tiny Chain Works\nexplode\n"])
@pytest.mark.parametrize("name", ["b.txt", "b-2027.txt"])
def test_nothing_is_lost_with_a_refused_file_of_the_maker(catalogue, names, content, name):
    chainref.ingest([catalogue("a.txt", range(9)), catalogue("b.txt", [9])])
    Path(name).write_text(content)
    results = chainref.ingest(["a.txt", name], force=True)
    assert ([result.status for result in results], len(names())) == (["refused", "refused"], 10)


def test_an_unrelated_refusal_does_not_hold_a_maker_back(catalogue, names):
    chainref.ingest(catalogue("2026.txt"))
    chainref.ingest([catalogue("2027.txt", range(9)), "missing.txt"])
    assert len(names()) == 9


def test_a_refusal_beside_an_unchanged_file_makes_no_edition(catalogue, labels):
    chainref.ingest(catalogue())
    chainref.ingest(["tiny.txt", catalogue("b.txt", tail="explode")])
    assert labels() == ["1*"]
