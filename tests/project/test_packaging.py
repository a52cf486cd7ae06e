import json
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

import chainref
from chainref.cli import main

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def test_a_wheel_answers_outside_the_checkout(tmp_path):
    site = tmp_path / "site"
    offline = ["--quiet", "--no-index", "--no-deps", "--no-build-isolation"]
    subprocess.run([sys.executable, "-m", "pip", "install", *offline, "--target", site, ROOT], check=True)
    script = "import chainref, json; print(json.dumps([chainref.__file__, chainref.xref('80')]))"
    environment = os.environ | {"PYTHONPATH": str(site)}
    done = subprocess.run([sys.executable, "-c", script], env=environment, capture_output=True, check=True)
    module, rows = json.loads(done.stdout)
    assert Path(module).is_relative_to(site)
    assert (site / "chainref" / "py.typed").exists()
    assert {(row["vendor"], row["part_number"]) for row in rows if row["match"] == "equivalent"} == {
        ("zexus", "80"),
        ("kcm", "80"),
        ("skf", "80-1"),
        ("ayzin", "16 A-1"),
    }


@pytest.mark.parametrize("name", chainref.__all__)
def test_every_public_name_loads_and_is_described(name):
    assert getattr(chainref, name).__doc__


@pytest.mark.parametrize("command", main.list_commands(None))
def test_every_command_has_help_and_is_in_the_readme(run, command):
    assert run(command, "--help").exit_code == 0
    assert f"chainref {command}" in PAGES[0].read_text(encoding="utf-8")


def test_version(run):
    assert chainref.__version__ in run("--version").stdout


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_between_pages_lead_somewhere(page):
    targets = re.findall(r"\]\((?!https?:)([^)#]+)", page.read_text(encoding="utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []
