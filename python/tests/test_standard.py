"""CVXPY's own tests of a solver, for the cones that fr has."""

from collections.abc import Callable

import pytest
from cvxpy.tests import solver_test_helpers as standard

from facialreduction import Fr

# Left out: lp_7 imports another solver, lp_bound_attr is for solvers that take bounds apart, and mi_* have integers.
TESTS = [
    *(getattr(standard.StandardTestLPs, f"test_lp_{k}") for k in range(7)),
    standard.StandardTestQPs.test_qp_0,
    standard.StandardTestQPs.test_qp_parameter_update,
    *(
        getattr(standard.StandardTestSOCPs, f"test_socp_{k}")
        for k in ("0", "1", "2", "3ax0", "3ax1", "4", "bounds_attr")
    ),
    *(getattr(standard.StandardTestSDPs, f"test_sdp_{k}") for k in ("1min", "1max", "2", "batched")),
    standard.StandardTestECPs.test_expcone_1,
    *(getattr(standard.StandardTestPCPs, f"test_pcp_{k}") for k in (1, 2, 3)),
    standard.StandardTestMixedCPs.test_exp_soc_1,
    standard.StandardTestMixedCPs.test_sdp_pcp_1,
    *(
        getattr(standard.StandardTestInfeasibleProblems, f"test_{k}")
        for k in ("power_cone_3d", "power_cone_nd", "exp_cone", "soc_exp_mixed")
    ),
    *(
        getattr(standard.StandardTestInfeasibleProblems, f"test_{k}")
        for k in ("lp_ineq_constraints", "lp_eq_constraints", "soc", "psd_cone")
    ),
]


@pytest.mark.parametrize("test", TESTS, ids=lambda test: test.__name__)
def test_standard(test: Callable[[Fr], object]) -> None:
    test(Fr())
