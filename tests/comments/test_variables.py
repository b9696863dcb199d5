"""Which comments give variables."""

import pytest

import touchstone_lark as tl


@pytest.mark.parametrize(
    ("comment", "variables"),
    [
        ("Vds=6V Ids=0.7", {"Vds": "6V", "Ids": "0.7"}),
        ("Vds = 6 V, Ids = 20 mA; T=-4e1;", {"Vds": "6 V", "Ids": "20 mA", "T": "-4e1"}),
        ("a=1 b=2 c=3", {"a": "1", "b": "2", "c": "3"}),
        ("Temperature=25 degC", {"Temperature": "25 degC"}),
        ("VAR Vds=3 Ids=20", {"Vds": "3", "Ids": "20"}),
        ("VAR lot=A7, wafer=3 mm", {"lot": "A7", "wafer": "3 mm"}),
        ("VAR PHYS_PORTS=1,2", {"PHYS_PORTS": "1,2"}),
        ("VAR Name=read from the VNA (x=2)", {"Name": "read from the VNA (x=2)"}),
        ("Z0 = 50 Ohm", {}),
        ("Vds=6V was not reached", {}),
        ("set Vds=6V Ids=0.7", {}),
        ("PORT1=1 PORT2=2", {}),
        ("Points=201", {}),
        ("ListType=Lin", {}),
    ],
)
def test_one_line(comment, variables):
    assert tl.loads(f"! {comment}\n# RI\n1 0.5 0\n").variables == variables
