"""The build hook that compiles the scanner. Without a compiler the package is pure Python."""

import os
import shutil
import sys
import sysconfig
import tempfile
from pathlib import Path

from hatchling.builders.hooks.plugin.interface import BuildHookInterface
from setuptools import Distribution, Extension

FOLDER = "touchstone_lark/scanner"
MICROSOFT = sysconfig.get_platform().startswith("win")
# A fused multiply and add would round differently from the Python scanner.
GNU_FLAGS = ["-std=c++17", "-O3", "-g0", "-Wall", "-Wextra", "-ffp-contract=off"]
FLAGS = ["/std:c++17", "/EHsc"] if MICROSOFT else GNU_FLAGS


def compile_scanner(scratch):
    extension = Extension(
        "compiled", [f"{FOLDER}/compiled.cpp"], extra_compile_args=FLAGS, py_limited_api=True
    )
    command = Distribution({"ext_modules": [extension]}).get_command_obj("build_ext")
    command.build_lib = command.build_temp = scratch
    command.ensure_finalized()
    command.run()
    return Path(command.get_ext_fullpath("compiled"))


class ScannerHook(BuildHookInterface):
    def initialize(self, version, build_data):
        self._scratch = tempfile.TemporaryDirectory()
        try:
            built = compile_scanner(self._scratch.name)
        except Exception as error:  # Each platform has errors of its own for a missing compiler.
            if os.environ.get("CIBUILDWHEEL"):
                raise
            print(f"The Python scanner will be used, since: {error}", file=sys.stderr)
            return
        if version == "editable":
            # A new file, since a running process may have the old one loaded.
            Path(self.root, FOLDER, built.name).unlink(missing_ok=True)
            shutil.copy(built, Path(self.root, FOLDER))
            return
        platform = sysconfig.get_platform().replace("-", "_").replace(".", "_")
        build_data["force_include"][str(built)] = f"{FOLDER}/{built.name}"
        build_data.update(pure_python=False, tag=f"cp311-abi3-{platform}")

    def finalize(self, version, build_data, artifact_path):
        self._scratch.cleanup()
