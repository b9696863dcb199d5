"""Each place imports only places above it in the table of the architecture page."""

import ast
import re

from tests.support import ROOT

PACKAGE = ROOT / "touchstone_lark"
OVERVIEW = (ROOT / "docs/architecture.md").read_text("utf-8").partition("\n## ")[0]
ROWS = re.findall(r"^\| (`[a-z]+`(?:; `[a-z]+`)*) \|", OVERVIEW, re.M)
PLACES = [place for row in ROWS for place in re.findall("[a-z]+", row)]
# Methods that only call a later place import it when they are called.
DOORS = {("network/model.py", place) for place in ("comments", "operations", "views")}
DOORS |= {("reading/checking.py", "tables"), ("reading/loading.py", "tables")}


def imports():
    """File, its place, the place that it imports, and whether it does so at once."""
    for path in PACKAGE.glob("*/**/*.py"):
        tree, file = ast.parse(path.read_text()), path.relative_to(PACKAGE)
        for node in ast.walk(tree):
            if isinstance(node, ast.Import | ast.ImportFrom):
                for name in node.names:
                    module = f"{getattr(node, 'module', '')}.{name.name}".lstrip(".").split(".")
                    if module[0] == "touchstone_lark" and not module[-1].startswith("__"):
                        # The package's own names stand at the very top, for the commands.
                        target = module[1] if module[1:] else "cli"
                        yield file.as_posix(), file.parts[0], target, node in tree.body


def test_the_table_names_every_place():
    assert sorted(PLACES) == sorted(path.parent.name for path in PACKAGE.glob("*/__init__.py"))


def test_imports_point_upwards():
    wrong = [
        (file, target)
        for file, place, target, at_once in imports()
        if not (target[0] == "_" or target in PLACES[: PLACES.index(place) + 1])
        and (at_once or (file, target) not in DOORS)
    ]
    assert wrong == []


def test_the_generators_use_neither_reader_nor_writer():
    used = {target for _, place, target, _ in imports() if place == "strategies"}
    assert not used & {"scanner", "syntax", "outline", "reading", "writer", "icm"}


def test_the_ground_floor_needs_only_the_diagnostics():
    # Stored pickles name _checking, so it stays as a pointer to the new place.
    for path in set(PACKAGE.glob("_[a-z]*.py")) - {PACKAGE / "_checking.py"}:
        assert set(re.findall(r"from touchstone_lark\.([a-z]+)", path.read_text())) <= {
            "diagnostics"
        }
