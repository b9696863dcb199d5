"""IBIS connector models, draft 0.955: `icm.load(path).network(model, frequency)`."""

from touchstone_lark.icm.family import Connector, Family, Section
from touchstone_lark.icm.reading import check, load, loads, parse
from touchstone_lark.icm.rules import RULES

__all__ = ["RULES", "Connector", "Family", "Section", "check", "load", "loads", "parse"]
