"""Each public name explains itself and its arguments, and its examples run."""

import doctest
import inspect
import re

import pytest

import touchstone_lark as tl
from touchstone_lark import icm, strategies

NAMES = {
    f"{module.__name__}.{name}": getattr(module, name)
    for module in (tl, icm, strategies)
    for name in module.__all__
    if name != "RULES"
}
MEMBERS = {
    f"{kind.__name__}.{name}": getattr(kind, name)
    for kind in (tl.Network, icm.Family)
    for name in vars(kind)
    if not name.startswith("_")
}
PUBLIC = {"touchstone_lark": tl} | NAMES | MEMBERS


@pytest.mark.parametrize("name", PUBLIC)
def test_the_docstring(name, tmp_path, monkeypatch):
    value = PUBLIC[name]
    text = inspect.getdoc(value)
    assert text
    assert ".md" not in text
    if inspect.isfunction(value) or value is tl.Network:
        arguments = {a for a in inspect.signature(value).parameters if a != "self" and a[0] != "_"}
        assert arguments <= set(re.findall(r"^    \**(\w+): ", text, re.M))
    monkeypatch.chdir(tmp_path)
    examples = doctest.DocTestParser().get_doctest(text, {"tl": tl}, name, None, None)
    assert doctest.DocTestRunner().run(examples).failed == 0
