"""Puts fr's sources into the sdist, and builds them for the wheel."""

import shutil
import subprocess
import tempfile
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

SOURCES = ("pom.xml", ".mvn/*", "fr-*/pom.xml", "fr-*/src/main/**/*")
IN_SDIST = "java"
IN_WHEEL = "facialreduction/_fr"


class JarsHook(BuildHookInterface):  # type: ignore[type-arg]
    """Builds in a copy of the sources, so that nothing stale gets in and a checkout stays as it was."""

    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        root = self._java_root()
        sources = [path.relative_to(root) for pattern in SOURCES for path in root.glob(pattern) if path.is_file()]
        if self.target_name == "sdist":
            build_data["force_include"].update({str(root / path): f"{IN_SDIST}/{path.as_posix()}" for path in sources})
            return
        self._work = tempfile.TemporaryDirectory(prefix="fr-wheel-")
        work = Path(self._work.name)
        for path in sources:
            (work / path).parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(root / path, work / path)
        home = _build(work)
        if version == "editable":
            beside_sources = Path(self.root, "src", IN_WHEEL)
            shutil.rmtree(beside_sources, ignore_errors=True)
            shutil.copytree(home, beside_sources)
        else:
            build_data["force_include"].update(
                {str(home / part): f"{IN_WHEEL}/{part}" for part in ("bin", "conf", "lib")}
            )

    def finalize(self, version: str, build_data: dict[str, Any], artifact_path: str) -> None:
        if self.target_name != "sdist":
            self._work.cleanup()

    def _java_root(self) -> Path:
        for root in (Path(self.root, IN_SDIST), Path(self.root).parent):
            if (root / "fr-cli" / "pom.xml").is_file():
                return root
        raise RuntimeError(f"fr's Java sources are not beside {self.root}; build from a whole checkout or an sdist")


def _build(root: Path) -> Path:
    """Returns the folder of the unpacked command."""
    maven = shutil.which("mvn")
    if maven is None:
        raise RuntimeError("building facialreduction needs a JDK, 17 or later, and Maven; there is no mvn on the PATH")
    command = [maven, "-B", "-q", "-Dquick", "-Dmaven.test.skip", "-pl", "fr-cli", "-am", "package"]
    done = subprocess.run(command, cwd=root, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, check=False)
    if done.returncode != 0:
        raise RuntimeError(f"Maven could not build fr:\n{done.stdout.decode(errors='replace')}")
    return next(root.glob("fr-cli/target/unpacked/fr-*"))
