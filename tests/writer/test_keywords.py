"""A new keyword cannot be dropped in silence."""

import importlib.util

import pytest

import touchstone_lark as tl
from touchstone_lark.syntax import nodes, transformer
from touchstone_lark.writer import keywords


class Temperature(nodes.Keyword):
    name = "[Temperature]"


def test_a_keyword_that_the_writer_lacks_stops_it(monkeypatch):
    monkeypatch.setitem(transformer.KEYWORDS, "KW_TEMPERATURE", Temperature.name)
    with pytest.raises(NotImplementedError, match="Temperature"):
        keywords.__loader__.exec_module(importlib.util.module_from_spec(keywords.__spec__))


def test_a_new_keyword_needs_version_2(monkeypatch):
    monkeypatch.setitem(keywords.ARGUMENTS, Temperature, lambda _: 300)
    network = tl.Network([1], [[[0]]])
    assert "[Temperature] 300\n" in tl.dumps(network)
    with pytest.raises(tl.TouchstoneError, match=r"1.0 cannot hold .Temperature"):
        tl.dumps(network, version="1.0")
