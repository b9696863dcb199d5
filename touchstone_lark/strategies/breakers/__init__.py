"""One way to break each rule, by rule family. A breaker's name is the rule's code."""

# Importing a family enters its breakers in the list, in this order.
# isort: off
from touchstone_lark.strategies.breakers import text, options, keywords, data  # noqa: F401
from touchstone_lark.strategies.breakers import noise, mixed_mode, sparse  # noqa: F401
from touchstone_lark.strategies.breakers.registry import BREAKERS, broken

__all__ = ["BREAKERS", "broken"]
