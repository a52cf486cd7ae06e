import json
import os
import shutil
import subprocess
from pathlib import Path

import lxml.html
import pytest

import chainref

HOSTILE = "</script><img src=x onerror=document.title=1>9"
TYPE_AND_CHOOSE = """<script>
const box = document.getElementById("search");
box.value = %s;
box.dispatchEvent(new Event("input"));
document.querySelector("#matches button")?.click();
</script>"""


def in_chromium(path, typed):
    """The page after a name is typed and its first match chosen."""
    if not (chromium := shutil.which("chromium") or shutil.which("chromium-browser")):
        pytest.skip("Chromium is not installed")
    driven = Path("driven.html")
    script = TYPE_AND_CHOOSE % json.dumps(typed).replace("<", "\\u003c")
    driven.write_text(path.read_text(encoding="utf-8") + script, encoding="utf-8")
    flags = [
        "--headless",
        "--disable-gpu",
        "--disable-quic",
        "--no-first-run",
        "--disable-background-networking",
    ]
    flags += ["--disable-component-update", "--disable-sync", f"--user-data-dir={Path('profile').resolve()}"]
    flags += ["--no-sandbox"] if hasattr(os, "geteuid") and os.geteuid() == 0 else []
    command = [chromium, *flags, "--dump-dom", driven.resolve().as_uri()]
    return lxml.html.fromstring(subprocess.run(command, capture_output=True, check=True, timeout=120).stdout.decode())


@pytest.fixture(scope="module")
def report(bundled_db, tmp_path_factory):
    path = tmp_path_factory.mktemp("report") / "report.html"
    chainref.write_report(path, db=bundled_db)
    return path


def test_it_is_one_file_small_enough_to_mail(report):
    assert report.stat().st_size < 2_000_000
    assert lxml.html.parse(report).xpath("//@src | //link | //@href[not(starts-with(., '#'))]") == []


def test_a_search_puts_the_makers_side_by_side(report):
    page = in_chromium(report, "ANSI 80")
    assert page.xpath("//table[@id='matches']/tr[2]//button/text()") == ["16 A-1", "80", "80-1", "80"]
    assert "78.5 kN average" in page.xpath("string(//table[@id='matches']/tr[2])")
    assert "variant" in page.xpath("string(//div[@id='detail'])")
    assert page.xpath("//*[@class='chain found']")


def test_catalogue_text_stays_text_and_changes_are_shown(run):
    for weight in (2.5, 2.6):
        Path("a.tsv").write_text(f"Chain\tPitch mm\tWeight kg/m\n80\t25.4\t{weight}\n100\t31.75\t3.9\n")
        chainref.ingest("a.tsv", vendor=HOSTILE, edition=f"<b>{weight}")
    assert run("report", "-o", "r.html").exit_code == 0
    page = in_chromium(Path("r.html"), "80")
    assert (page.xpath("//img | //b"), page.findtext(".//title")) == ([], "Chain interchange")
    assert HOSTILE in page.xpath("//table[@id='matches']//th/text()")
    assert page.xpath("//section[@id='changes']//td/text()") == [
        "80",
        "changed",
        "weight_kg_per_m",
        "2.5",
        "2.6",
    ]


def test_a_bad_place_to_write(run, bundled_db):
    assert run("report", "-o", "no/such/r.html", "--db", bundled_db).exit_code == 1
    assert run("report", "-o", bundled_db, "--db", bundled_db).exit_code == 2
