import os

import pytest
from click.testing import CliRunner
from hypothesis import HealthCheck, settings

from tests.support import peer
from touchstone_lark.cli import main

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=int(os.environ.get("EXAMPLES", "300")),
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture
def run():
    """Runs a command line in this process. An exception that escapes fails the test."""

    def invoke(*arguments, input=None):
        return CliRunner().invoke(main, list(map(str, arguments)), input, catch_exceptions=False)

    return invoke


@pytest.hookimpl(wrapper=True)
def pytest_runtest_call():
    """A test that reaches scikit-rf through the package is skipped where that is not installed."""
    try:
        return (yield)
    except ImportError as error:
        if "needs skrf" in str(error):
            peer("skrf")
        raise
