"""CSV, TSV and Markdown, and where their tables begin and end."""

import pytest

from chainref.errors import SourceError

ROWS = ["Chain|Pitch|Width|Load", "40|12.7|7.85|13.9", "50|15.875|9.4|21.8", "60|19.05|12.57|31.3"]
SPROCKETS = ["Teeth|Diameter", "17|69.12", "19|77.16"]


def csv(*rows, delimiter=","):
    return "".join(row.replace("|", delimiter) + "\n" for row in rows)


@pytest.mark.parametrize("delimiter", [",", ";", "\t", ", ", "; ", "|", " | "])
def test_separator_is_found_by_content(outline, delimiter):
    assert outline(csv(*ROWS, delimiter=delimiter), "sample.dat") == [ROWS]


@pytest.mark.parametrize("delimiter", [";", "\t", " "])
def test_decimal_commas_separate_nothing(outline, delimiter):
    rows = [row.replace(".", ",") for row in ROWS]
    assert outline(csv(*rows, delimiter=delimiter)) == [rows]


@pytest.mark.parametrize("rows", [["Chain|Load", "40|1410", "50|2220"], ["Fault|Cure", "Noise|Oil", "Rust|Paint"]])
def test_tables_with_few_figures(outline, rows):
    assert outline(csv(*rows)) == [rows]


def test_quoted_cells(read):
    (table,) = read('Chain,"Pitch,\nin",Load\n40,"1/2""","3,700"\n50,5/8",6100\n').tables
    assert [row.texts for row in table.rows] == [
        ["Chain", "Pitch, in", "Load"],
        ["40", '1/2"', "3,700"],
        ["50", '5/8"', "6100"],
    ]
    assert [row.place.line for row in table.rows] == [1, 3, 4]


@pytest.mark.parametrize("delimiter", [",", ";", "\t"])
def test_ditto_marks_open_no_quoted_cell(outline, delimiter):
    rows = ["Chain|Pitch|Width|Load", "M20|40|16|20", '"|50|"|"', '"|63|"|"']
    assert outline(csv(*rows, delimiter=delimiter)) == [rows]


@pytest.mark.parametrize("wrapping", ["sep=;\n{}", "```csv\n{}```\n", "{};;;\n;;;\n", "\n\n{}  \n"])
def test_wrapping_is_dropped(outline, wrapping):
    assert outline(wrapping.format(csv(*ROWS, delimiter=";"))) == [ROWS]


@pytest.mark.parametrize("padding", ["", "|||"])
def test_title_and_note_are_text(outline, padding):
    text = csv("Roller chains" + padding, *ROWS, "All sizes in mm" + padding)
    assert outline(text) == ["Roller chains", ROWS, "All sizes in mm"]


@pytest.mark.parametrize("gap", [[], [""]])
def test_export_details_are_text(outline, gap):
    text = csv("Exported:|2026-03-01", "Source|Sales office", *gap, *ROWS)
    assert outline(text) == ["Exported: 2026-03-01", "Source Sales office", ROWS]


def test_margins_are_dropped(outline):
    assert outline(csv("|Roller chains", *(f"|{row}||" for row in ROWS))) == ["Roller chains", ROWS]


@pytest.mark.parametrize("position", [1, 2, 3])
@pytest.mark.parametrize("pause", [[""], ["|||"], ["", ""], ["Heavy"], ["Heavy|||"], ["", "Heavy"], ["", "Heavy", ""]])
def test_bands_and_empty_rows_do_not_end_a_table(outline, position, pause):
    bands = ["Heavy|||" for row in pause if "Heavy" in row]
    text = csv(*ROWS[:position], *pause, *ROWS[position:])
    assert outline(text) == [[*ROWS[:position], *bands, *ROWS[position:]]]


@pytest.mark.parametrize("between", [[""], ["Sprockets"], ["", "Sprockets"], ["", "Sprockets", ""]])
def test_new_header_begins_a_table(outline, between):
    assert outline(csv(*ROWS, *between, *SPROCKETS)) == [ROWS, *filter(None, between), SPROCKETS]


def test_tables_side_by_side(outline):
    text = csv("Chain|Load||Chain|Load", "40|13.9||80|55.6", "50|21.8|||")
    assert outline(text) == [["Chain|Load", "40|13.9", "50|21.8"], ["Chain|Load", "80|55.6"]]


@pytest.mark.parametrize("delimiter", [",", "|"])
def test_stray_separator_shifts_nothing(read, delimiter):
    document = read(csv(*ROWS[:2], "50|15|875|9.4|21.8", ROWS[3], delimiter=delimiter))
    assert document.tables[0].rows[2].texts == ["50 15 875 9.4 21.8", "", "", ""]
    assert [unread.place.line for unread in document.unread] == [3]


def test_unquoted_decimal_commas_shift_nothing(read):
    document = read(csv(*(row.replace(".", ",") for row in ROWS)))
    assert [unread.place.line for unread in document.unread] == [2, 3, 4]


@pytest.mark.parametrize(
    "text",
    [
        csv(*ROWS)[:-7],
        csv(*ROWS, delimiter="\t")[:-7],
        "\n".join(f"|{row}|" for row in ROWS)[:-3],
        csv(*ROWS) + '80,25.4,15.7,"55',
    ],
)
def test_half_a_last_row_is_refused(read, text):
    with pytest.raises(SourceError, match=r"sample\.txt is cut off in the middle of line [45]"):
        read(text)


@pytest.mark.parametrize("last", ["", "Total,3"])
def test_missing_line_end_is_no_cut(read, last):
    assert read((csv(*ROWS) + last).rstrip()).tables[0].rows[3].texts == ROWS[3].split("|")


@pytest.mark.parametrize("rule", [[], ["|:--|--:|:-:|---|"], ["+===+===+===+===+"]])
@pytest.mark.parametrize("bar", ["", "|"])
def test_markdown_table(read, rule, bar):
    header, *body = (bar + row.replace("|", " | ") + bar for row in ROWS)
    title, table = read("\n".join(["## Chains", "", header, *rule, *body, ""])).blocks
    assert (title.text, title.heading) == ("Chains", True)
    assert ["|".join(row.texts) for row in table.rows] == ROWS


def test_markdown_row_of_dashes_is_no_rule(outline):
    assert outline("|a|b|\n|-|-|\n|1|2|\n|3|-|\n") == [["a|b", "1|2", "3|-"]]


@pytest.mark.parametrize(
    ("written", "printed"),
    [
        ("**40**", "40"),
        ("[40](chains/40.html)", "40"),
        ("`40`", "40"),
        ("25*", "25*"),
        ("40*25*4", "40*25*4"),
        ("pitch_p_mm", "pitch_p_mm"),
        (r"a \| b", "a | b"),
        ("250[^1]", "250^1"),
        ("250^1^", "250^1"),
        ("250<sup>1</sup>", "250^1"),
        ("1<sup>1</sup>/<sub>4</sub>", "1 1/4"),
        ("1¹⁄₄", "1 1/4"),
        ("12<br>13", "12 13"),
    ],
)
def test_markdown_cell(read, written, printed):
    assert read(f"| a | b |\n| 1 | 2 |\n| {written} | 3 |\n").tables[0].rows[2].cells[0].printed == printed


def test_markdown_with_an_html_table(outline):
    text = "# Chains\n\n<table><tr><td>40<td>12.7</table>\n\nSprockets\n\n" + csv(*SPROCKETS, delimiter=" | ")
    assert outline(text) == ["Chains", ["40|12.7"], "Sprockets", SPROCKETS]
