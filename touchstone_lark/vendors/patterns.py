"""Patterns are compiled at their first use, since most files need few of them."""

import re
from collections.abc import Callable
from functools import cache

# The cache inside `re` takes longer to ask than most comments take to match.
compiled: Callable[[str], re.Pattern[str]] = cache(re.compile)
