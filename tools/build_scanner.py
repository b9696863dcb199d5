"""The build hook that compiles the scanner. Without a compiler the package is pure Python."""

import os
import shutil
import sys
import sysconfig
import tempfile
from pathlib import Path

from hatchling.builders.hooks.plugin.interface import BuildHookInterface
from setuptools import Distribution, Extension
from setuptools.errors import CCompilerError

FOLDER = "touchstone_lark/scanner"
MICROSOFT = sysconfig.get_platform().startswith("win")
# A fused multiply and add would round differently from the Python scanner.
GNU_FLAGS = ["-std=c++17", "-O3", "-g0", "-Wall", "-Wextra", "-ffp-contract=off"]
FLAGS = ["/std:c++17", "/EHsc"] if MICROSOFT else GNU_FLAGS
# Not the name that the building Python would choose: 3.11 must find it.
MODULE = "compiled.pyd" if MICROSOFT else "compiled.abi3.so"
# What the standard library may do with doubles, and a statement that compiles only then.
ABILITIES = {
    "TOUCHSTONE_PARSES_DOUBLES": "std::from_chars(text, text + 32, value)",
    "TOUCHSTONE_PRINTS_DOUBLES": "std::to_chars(text, text + 32, value, std::chars_format::fixed)",
}
PROBE = """#include <charconv>
char text[32];
double value;
extern "C" void PyInit_compiled() {{ static_cast<void>({}); }}
"""


def build(source, scratch, macros=()):
    extension = Extension(
        "compiled",
        [str(source)],
        define_macros=[(macro, None) for macro in macros],
        extra_compile_args=FLAGS,
        py_limited_api=True,
    )
    command = Distribution({"ext_modules": [extension]}).get_command_obj("build_ext")
    command.build_lib = command.build_temp = scratch
    command.force = True
    command.ensure_finalized()
    command.run()
    return Path(command.get_ext_fullpath("compiled"))


def compiles(statement, scratch):
    print(f"Trying whether {statement} compiles; it is fine if not.", file=sys.stderr)
    (probe := Path(scratch, "probe.cpp")).write_text(PROBE.format(statement))
    try:
        build(probe, scratch)
    except CCompilerError:
        return False
    return True


def compile_scanner(scratch):
    if sysconfig.get_config_var("Py_GIL_DISABLED"):
        raise RuntimeError("free-threaded Python does not have the stable ABI that it is built on")
    macros = [macro for macro, statement in ABILITIES.items() if compiles(statement, scratch)]
    return build(f"{FOLDER}/compiled.cpp", scratch, macros)


def platform_tag(platform, macos_target=None):
    """From macOS 11 on, pip knows only tags whose minor version is 0."""
    if platform.startswith("macosx"):
        _, version, machine = platform.split("-")
        major, minor, *_ = f"{macos_target or version}.0".split(".")
        platform = f"macosx-{major}.{minor if major == '10' else 0}-{machine}"
    return platform.replace("-", "_").replace(".", "_")


class ScannerHook(BuildHookInterface):
    def initialize(self, version, build_data):
        self._scratch = tempfile.TemporaryDirectory()
        in_place = Path(self.root, FOLDER, MODULE)
        if version == "editable":
            # It would not match the source if this build fails, and a process may have it loaded.
            in_place.unlink(missing_ok=True)
        try:
            built = compile_scanner(self._scratch.name)
        except Exception as error:  # Each platform has errors of its own for a missing compiler.
            if os.environ.get("CIBUILDWHEEL"):
                raise
            print(f"The slower Python scanner will be used, since: {error}", file=sys.stderr)
            return
        if version == "editable":
            shutil.copy(built, in_place)
            return
        tag = platform_tag(sysconfig.get_platform(), os.environ.get("MACOSX_DEPLOYMENT_TARGET"))
        build_data["force_include"][str(built)] = f"{FOLDER}/{MODULE}"
        build_data.update(pure_python=False, tag=f"cp311-abi3-{tag}")

    def finalize(self, version, build_data, artifact_path):
        self._scratch.cleanup()
