"""The fr command that the package carries."""

import json
import os
import shutil
import sys
import warnings
from pathlib import Path
from typing import Any

from cvxpy.error import SolverError

from facialreduction import _child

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
    words = ["solve", str(problem), f"--output={solution}", "--json", *flags, *(["--progress"] if verbose else [])]
    remarks: list[str] = []

    def hear(text: str) -> None:
        if verbose:
            print(text, end="", file=sys.stderr, flush=True)
        remarks.append(text)

    status, out = _child.run(launcher(), words, hear)
    complaints = [line for line in "".join(remarks).splitlines() if line.startswith("fr:")]
    if status not in _REPORTED or not out.strip():
        raise SolverError("\n".join(complaints) or f"fr ended with status {status}")
    for line in complaints:
        if not verbose and str(solution) not in line:
            warnings.warn(line, stacklevel=2)
    report: dict[str, Any] = json.loads(out)
    return report
