import pytest

from chainref.errors import SourceError

PAGE = """<!DOCTYPE html>
<html><head><style>td { color: red }</style><script>var row = "<td>1</td>"</script></head>
<body><h2>Leaf <em>chain</em></h2>
<table><caption>BL series</caption>
<thead><tr><th rowspan=2>Chain<th colspan="2">Pin
<tr><th>d<sub>2</sub><th>L</thead>
<tfoot><tr><td colspan=3>1) riveted</tfoot>
<tbody><tr><td>BL&nbsp;422<td rowspan="9">5.09<td>11.1<sup>1</sup>
<tr><td>BL 423<td>13.2</tbody>
</table>Sizes in mm.</body></html>
"""


def test_page(outline):
    assert outline(PAGE) == [
        "Leaf chain",
        "BL series",
        ["Chain|Pin|<<", "^^|d2|L", "BL 422|5.09|11.1^1", "BL 423|^^|13.2", "1) riveted|<<|<<"],
        "Sizes in mm.",
    ]


def test_places_and_headings(read):
    heading, _, table, note = read(PAGE).blocks
    assert (heading.heading, heading.place.line, note.heading) == (True, 3, False)
    assert [row.place.line for row in table.rows] == [5, 6, 8, 9, 7]


@pytest.mark.parametrize(
    ("written", "printed"),
    [
        ("12<br>13", "12 13"),
        ("<p>12</p><p>13</p>", "12 13"),
        ("<b>12</b>.7", "12.7"),
        ("&lt; 5 &amp; up", "< 5 & up"),
        ("<del>12</del>13", "13"),
        ('<span style="display: none">007</span>13', "13"),
        ('250<span style="vertical-align:super">1</span>', "250^1"),
        ("1<sup>1</sup>&frasl;<sub>4</sub>", "1 1/4"),
        ("12<!-- was 11 -->.7", "12.7"),
    ],
)
def test_cell(outline, written, printed):
    assert outline(f"<table><tr><td>a<td>{written}</table>") == [[f"a|{printed}"]]


def test_layout_table_is_looked_through(outline):
    inner = "<table><tr><td>Chain<td>Pitch<tr><td>40<td>12.7</table>"
    page = f"<table><tr><td>Home<tr><td>Menu<td>{inner}<tr><td>Contact</table>"
    assert outline(page) == ["Home", "Menu", ["Chain|Pitch", "40|12.7"], "Contact"]


def test_header_in_a_table_of_its_own(outline):
    page = "<div><table><tr><th>Chain<th>Pitch</table></div><div><table><tr><td>40<td>12.7</table></div>"
    assert outline(page) == [["Chain|Pitch", "40|12.7"]]


@pytest.mark.parametrize("drawing", ["<pre>{} {} {}\n{} {} {}\n{} {} {}</pre>", "<div>{}</div>" * 9])
def test_table_drawn_without_table_tags(outline, drawing):
    cells = ["Chain", "Pitch", "Load", "08B-1", "12.7", "17.8", "10B-1", "15.875", "22.2"]
    assert outline(f"<html>{drawing.format(*cells)}</html>") == [
        ["Chain|Pitch|Load", "08B-1|12.7|17.8", "10B-1|15.875|22.2"]
    ]


def test_declared_encoding(outline, caplog):
    page = '<meta charset="windows-1253"><table><tr><td>Βήμα<td>12.7</table>'
    assert outline(page.encode("cp1253")) == [["Βήμα|12.7"]]
    assert not caplog.text


def test_export_named_xls_is_read(outline):
    assert outline(PAGE, "export.xls") == outline(PAGE)


def test_cut_off_page_is_refused(read):
    with pytest.raises(SourceError, match="cut off in the middle of a table"):
        read(PAGE[: PAGE.index("3.2")])


def test_huge_spans_are_refused(read):
    with pytest.raises(SourceError, match="limit of 2,000,000 cells"):
        read("<table><tr><td rowspan=0 colspan=1000>x" + "<tr>" * 3000 + "</table>")
