"""The fr command that the package carries."""

import json
import os
import shutil
import subprocess
import warnings
from pathlib import Path
from typing import Any

from cvxpy.error import SolverError

_HOME = Path(__file__).parent / "_fr"

# The exit statuses of `fr solve` that come with a report: optimal; infeasible or unbounded; inaccurate or unknown.
_REPORTED = (0, 3, 4)


def launcher() -> list[str]:
    """Returns the words that start fr, or says why it cannot start."""
    if not (_HOME / "bin").is_dir():
        raise SolverError("this copy of facialreduction has no jars; install it with pip, which builds them")
    java_home = os.environ.get("JAVA_HOME")
    if not shutil.which("java", path=str(Path(java_home, "bin")) if java_home else None):
        where = f"in JAVA_HOME, {java_home}" if java_home else "on the PATH"
        raise SolverError(
            f"facialreduction needs Java 17 or later, and there is none {where}. "
            "Install one (`apt install default-jre-headless`, say), or set JAVA_HOME to it."
        )
    # An installer need not keep a script's permission to run.
    return [str(_HOME / "bin" / "fr.bat")] if os.name == "nt" else ["/bin/sh", str(_HOME / "bin" / "fr")]


def solve(problem: Path, solution: Path, flags: list[str], verbose: bool) -> dict[str, Any]:
    """Runs `fr solve`, and returns its report. The solution's file appears only if there is something to put in it."""
    command = [*launcher(), "solve", str(problem), f"--output={solution}", "--json", *flags]
    done = subprocess.run(
        [*command, "--progress"] if verbose else command,
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=None if verbose else subprocess.PIPE,
        encoding="utf-8",
        errors="replace",
        check=False,
    )
    complaints = (done.stderr or "").strip()
    if done.returncode not in _REPORTED or not done.stdout.strip():
        raise SolverError(complaints or f"fr ended with status {done.returncode}")
    for line in complaints.splitlines():
        if line.startswith("fr:") and str(solution) not in line:
            warnings.warn(line, stacklevel=2)
    report: dict[str, Any] = json.loads(done.stdout)
    return report
