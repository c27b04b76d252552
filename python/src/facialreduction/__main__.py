"""Runs the bundled command: ``python -m facialreduction solve problem.dat-s``."""

import os
import subprocess
import sys

from cvxpy.error import SolverError

from facialreduction._command import launcher

if __name__ == "__main__":
    try:
        command = [*launcher(), *sys.argv[1:]]
    except SolverError as error:
        sys.exit(str(error))
    if os.name == "nt":
        sys.exit(subprocess.call(command))
    os.execv(command[0], command)
