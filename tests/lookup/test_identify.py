import pytest

import chainref
from chainref.api.readings import millimetres
from chainref.standards.designation import parse

ISO_606 = [
    "06B-1",
    "08A-1",
    "08B-1",
    "10A-1",
    "10B-1",
    "12A-1",
    "12B-1",
    "16A-1",
    "16B-1",
    "20A-1",
    "20B-1",
    "40B-1",
]


@pytest.mark.parametrize(
    ("reading", "expected"),
    [(25.4, 25.4), ("25,4 mm", 25.4), ("1in", 25.4), ('5/8"', 15.875), ("3/8", 9.525), ("1 1/4 inch", 31.75),
     ("1-1/2in", 38.1), ("1¼″", 31.75), ('.625"', 15.875)],
)  # fmt: skip
def test_a_reading_in_mm_or_inches(reading, expected):
    assert millimetres(reading, "pitch") == expected


@pytest.mark.parametrize("reading", ["", "wide", "-3", "0", "1/0", "nan", "3 ft", "9" * 5000])
def test_what_is_no_length_is_wrong_usage(run, reading):
    assert run("identify", "--pitch", reading).exit_code == 2


@pytest.mark.parametrize("size", ISO_606)
@pytest.mark.parametrize("wear", [0, 3])
def test_a_standard_size_comes_first_new_or_worn(size, wear):
    figures = parse(size).figures()
    best, *_ = chainref.identify(
        pitch=figures["pitch_mm"] * (1 + wear / 100),
        width=figures["inner_width_mm"],
        roller=figures["roller_diameter_mm"],
    )
    assert (best["rank"], best["standard_designation"], best["features"]) == (1, size, [])
    assert best["wear_percent"] == pytest.approx(wear, abs=0.11)


def test_it_says_what_tells_the_candidates_apart(run):
    rows = chainref.identify(pitch="1in", roller='5/8"', strands=2)
    assert {row["candidate"] for row in rows} == {"16A-2", "16B-2"}
    assert {row["measure_next"] for row in rows} == {"transverse_pitch_mm"}  # 29.29 against 31.88
    shown = run("identify", "--pitch", "1in").stdout
    assert "measure the inner width: 15.75 mm for 16A-1, 17.02 mm for 16B-1" in shown
    assert max(map(len, shown.splitlines())) <= 100


@pytest.mark.parametrize("pitch", ["26.4", "25.0"])
def test_a_pitch_that_wear_cannot_explain_finds_nothing(run, pitch):
    result = run("identify", "--pitch", pitch, "--width", "15.8", "--roller", "15.88")
    assert result.exit_code == 1
    assert "No chain fits" in result.stderr


def test_a_flagged_figure_does_not_rule_a_chain_out(misprint):
    misprint("skf:80-1", "inner_width_mm", 157.5, flagged=True)
    rows = {row["chain_id"]: row for row in chainref.identify(pitch=25.4, width=15.8)}
    assert "inner width not compared" in rows["skf:80-1"]["reasons"]
