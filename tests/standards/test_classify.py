import pytest

from chainref.standards.classify import classify


def size(*millimetres):
    columns = ("pitch_mm", "inner_width_mm", "roller_diameter_mm", "pin_diameter_mm")
    return dict(zip(columns, millimetres, strict=False))


EIGHTY = size(25.4, 15.75, 15.88, 7.92)


@pytest.mark.parametrize(
    ("names", "figures", "table", "expected"),
    [
        (["80-2 H"], EIGHTY, {}, ("16A-2", "roller", ("heavy",), 2, None)),
        (["80"], EIGHTY, {"features": {"coated"}, "strands": 3}, ("16A-3", "roller", ("coated",), 3, None)),
        (["80N"], {}, {}, ("16A-1", "roller", ("nickel_plated",), 1, None)),
        (["35"], size(9.525), {"features": {"rollerless"}}, ("06C-1", "bush", (), 1, None)),
        (["06B-1"], size(9.525), {"features": {"straight_plate"}}, ("06B-1", "roller", (), 1, None)),
        (["80HP"], size(25.4, 15.75, 15.88, 11.4), {}, ("16A-1", "bush", ("hollow_pin",), 1, None)),
        (["BL 634"], size(19.05), {}, ("LH1234", "leaf", (), None, "3x4")),
        (["M 80"], size(100, 28), {"family": "conveyor"}, ("M80-100", "conveyor", (), 1, None)),
        (["Q7", "16A-1"], EIGHTY, {}, ("16A-1", "roller", (), 1, None)),
        (["Q7-SS", "16A-1"], EIGHTY, {}, ("16A-1", "roller", ("stainless",), 1, None)),
        (["80XL", "16A-1"], EIGHTY, {}, ("16A-1", "roller", ("special",), 1, None)),
        (["80 SR"], size(25.4, 15.75, 11.26), {}, (None, "bush", ("rollerless",), 1, None)),
        (["80"], EIGHTY, {"own_name": True}, (None, "roller", (), 1, None)),
        (["200"], size(50, 11.5, 25, 5.7), {}, (None, "conveyor", (), 1, None)),
        (["80"], size(25.4, 10, 12), {}, (None, "roller", (), 1, None)),
        (["Q9"], size(25.4, 7.85, 7.95, 3.96), {}, (None, "double_pitch", (), 1, None)),
        (["1234"], size(12.7), {"lacing": "3x4"}, (None, "leaf", (), None, "3x4")),
    ],
)
def test_a_row_is_what_its_names_and_figures_bear_out(names, figures, table, expected):
    assert classify(names, figures, **table) == expected


def test_the_roller_decides_between_two_chains_of_one_name():
    assert classify(["C2049"], size(25.4, 7.85, 7.93)).standard_designation == "208A"
    assert classify(["C2049"], size(25.4, 7.85, 15.88)).standard_designation == "208AL"
