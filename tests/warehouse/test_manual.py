"""Runs the examples of the manual, in order, and compares whatever output they show."""

import re
import shlex
from pathlib import Path

import pytest

import chainref

DOCS = Path(__file__).parents[2] / "docs"
BLOCK = re.compile(r"```(console|python)\n(.*?)```(?:\n\n```text\n(.*?)```)?", re.DOTALL)


@pytest.mark.parametrize("page", ["refresh.md", "warehouse.md"])
def test_the_examples(page, run, capsys):
    sample = Path(chainref.__file__).with_name("plugins").joinpath("kcm/sample.txt").read_text(encoding="utf-8")
    Path("kcm.txt").write_text(sample, encoding="utf-8")
    Path("kcm-2027.txt").write_text(sample.replace("\t2.50\t130", "\t2.60\t130"), encoding="utf-8")
    blocks = BLOCK.findall((DOCS / page).read_text(encoding="utf-8"))
    assert blocks
    for language, code, shown in blocks:
        if language == "python":
            exec(code, {})
            assert capsys.readouterr().out == shown
            continue
        for example in code.split("$ chainref ")[1:]:
            command, _, output = example.partition("\n")
            result = run(*shlex.split(command))
            assert result.exit_code == 0, result.stderr
            assert output in ("", result.stdout)
