"""fr as a CVXPY solver: ``problem.solve(solver=facialreduction.Fr())``."""

from facialreduction._solver import Fr

__all__ = ["Fr"]
