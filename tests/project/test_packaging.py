"""What is installed: the wheel, and the requirements that come with it."""

import ast
import os
import re
import shutil
import subprocess
import sys
import sysconfig
import tomllib
import venv
import zipfile
from importlib.metadata import packages_distributions
from pathlib import Path

import pytest
from hatchling.builders.wheel import WheelBuilder
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

import dev
from tests import builders
from tests.conftest import ROOT
from tests.project.source import PACKAGES, nodes, source_files
from tests.project.transcripts import examples_in

PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
DEPENDENCIES = [Requirement(text) for text in PROJECT["dependencies"]]
#: What a library warns of is not ours to mend.
OTHERS_WARNING = r"^(?!.*Program Files).*: EncodingWarning: .*\n.*\n"
#: Windows and macOS cannot fork, so a builder must find all that it needs by importing it anew.
SPAWNING = """
import os
from lexicon.support.apart import building_apart, built_apart
import builders
vars(os).pop("fork", None)
with building_apart(while_typing=True):
    pid = built_apart(builders.signed, "", data=b"").split()[0]
print("in place" if int(pid) == os.getpid() else "apart")
"""


def installed(wheel, folder):
    """A new environment with the wheel, and the folder of its programs.

    It borrows this one's libraries by their path, which does not bring the checkout along.
    """
    venv.create(folder, symlinks=os.name != "nt")
    paths = sysconfig.get_paths("venv", {"base": folder, "platbase": folder})
    pip = [sys.executable, "-m", "pip", "--python", folder]
    subprocess.run([*pip, "install", "--quiet", "--no-deps", "--no-index", wheel], check=True)
    Path(paths["purelib"], "libraries.pth").write_text(sysconfig.get_path("purelib"), "locale")
    return Path(paths["scripts"])


@pytest.fixture
def wheel(tmp_path):
    return next(WheelBuilder(str(ROOT)).build(directory=str(tmp_path), versions=["standard"]))


def test_the_wheel_has_the_source_with_its_weights_and_word_lists_and_nothing_else(wheel):
    with zipfile.ZipFile(wheel) as archive:
        packed = {name for name in archive.namelist() if ".dist-info/" not in name}
    assert packed == {path.relative_to(ROOT).as_posix() for path in source_files()}


def test_the_installed_wheel_does_the_first_hour_on_a_system_like_windows(wheel, tmp_path):
    """Its folders have spaces and accents, its files CRLF, and its terminal is in cp1252."""
    programs = installed(wheel, tmp_path / "Program Files")
    work = shutil.copytree(ROOT / "examples", tmp_path / "Mes données")
    for path in filter(Path.is_file, work.rglob("*")):
        path.write_text(path.read_text("utf-8"), "utf-8-sig", newline="\r\n")
    environment = os.environ | {"PYTHONPATH": "", "COLUMNS": "80", "PYTHONIOENCODING": "cp1252"}
    # A file that we opened in the system's own encoding would be misread there. This shows it.
    environment["PYTHONWARNDEFAULTENCODING"] = "1"
    # So that results and remarks arrive in their order.
    environment["PYTHONUNBUFFERED"] = "1"

    def run(program, *arguments):
        streams = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT}
        command = [programs / program, *arguments]
        done = subprocess.run(command, cwd=work, env=environment, **streams)
        printed = done.stdout.decode("utf-8")
        return done.returncode, re.sub(OTHERS_WARNING, "", printed, flags=re.MULTILINE)

    assert "Program Files" in run("python", "-c", "import tui; print(ascii(tui.__file__))")[1]
    for example in examples_in("first-hour.md"):
        example.check(*run("fichier", *example.arguments))
    assert "béton armé" in (work / "client.html").read_text("utf-8")
    shutil.copy(builders.__file__, work)
    (work / "spawning.py").write_text(SPAWNING, "utf-8")
    assert run("python", "spawning.py")[1].strip() == "apart"


def test_every_library_that_is_imported_is_a_dependency():
    modules = [alias.name for _, node in nodes(ast.Import) for alias in node.names]
    modules += [node.module for _, node in nodes(ast.ImportFrom)]
    imported = {module.partition(".")[0] for module in modules}
    providers = packages_distributions()
    libraries = imported - sys.stdlib_module_names - set(PACKAGES)
    needed = {canonicalize_name(providers[library][0]) for library in libraries}
    assert needed == {canonicalize_name(dependency.name) for dependency in DEPENDENCIES}


def test_the_lock_file_meets_every_requirement():
    lines = dev.LOCK.read_text("utf-8").splitlines()
    pins = [Requirement(line) for line in lines if not line.startswith("#")]
    for wanted in DEPENDENCIES + list(map(Requirement, PROJECT["optional-dependencies"]["dev"])):
        name = canonicalize_name(wanted.name)
        versions = [str(pin.specifier).removeprefix("==") for pin in pins if pin.name == name]
        assert versions and all(version in wanted.specifier for version in versions), wanted


def test_every_dependency_has_a_lowest_version_to_be_tested_on():
    for pin, wanted in zip(map(Requirement, dev.lowest_versions()), DEPENDENCIES, strict=True):
        (lowest,) = (bound.version for bound in wanted.specifier if bound.operator == ">=")
        assert (pin.name, str(pin.specifier)) == (wanted.name, f"=={lowest}")
