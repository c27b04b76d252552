"""Models with known answers."""

import json
from decimal import Decimal
from pathlib import Path

import cvxpy as cp
import numpy as np
import pytest
from numpy.testing import assert_allclose

from facialreduction import Fr
from facialreduction._quadratic import squares


def test_duality_gap() -> None:
    y = cp.Variable((3, 3), PSD=True)
    problem = cp.Problem(cp.Minimize(y[1, 1]), [y[0, 0] == 0, y[1, 1] + 2 * y[0, 2] == 1])
    assert problem.solve(solver=Fr()) == pytest.approx(1, abs=1e-8)
    assert problem.status == cp.OPTIMAL
    assert np.linalg.eigvalsh(y.value).min() >= -1e-8
    assert problem.solver_stats.extra_stats["other"]["value"] == pytest.approx(0, abs=1e-7)
    assert all(np.isnan(constraint.dual_value) for constraint in problem.constraints)


def test_weak_infeasibility() -> None:
    t = cp.Variable()
    problem = cp.Problem(cp.Minimize(t), [cp.bmat([[0, 1], [1, t]]) >> 0])
    assert problem.solve(solver=Fr()) == np.inf
    assert problem.status == cp.INFEASIBLE


def test_unbounded() -> None:
    x = cp.Variable(2)
    problem = cp.Problem(cp.Maximize(x[0]), [cp.norm(x) <= 2 * x[0]])
    assert problem.solve(solver=Fr()) == np.inf
    assert problem.status == cp.UNBOUNDED


def test_a_second_order_cone_without_interior() -> None:
    x = cp.Variable(2)
    problem = cp.Problem(cp.Maximize(x[1] + 3), [cp.norm(x) <= 1, x[0] >= 1])
    assert problem.solve(solver=Fr()) == pytest.approx(3, abs=1e-8)
    assert_allclose(x.value, [1, 0], atol=1e-8)


def test_an_entropy_with_a_probability_that_must_vanish() -> None:
    p = cp.Variable(5)
    problem = cp.Problem(cp.Maximize(cp.sum(cp.entr(p))), [cp.sum(p) == 1, cp.sum(p[2:]) >= 1])
    assert problem.solve(solver=Fr()) == pytest.approx(np.log(3), abs=1e-7)
    assert problem.objective.value == pytest.approx(np.log(3), abs=1e-7)
    assert_allclose(p.value, [0, 0, 1 / 3, 1 / 3, 1 / 3], atol=1e-7)


def test_a_design_whose_information_matrix_has_a_null_space() -> None:
    points = np.array([[1, 0, 1], [0, 1, 1], [1, 1, 2]]).T
    weights, information = cp.Variable(3, nonneg=True), cp.Variable((3, 3), PSD=True)
    constraints = [cp.sum(weights) == 1, information == points @ cp.diag(weights) @ points.T]
    problem = cp.Problem(cp.Maximize(cp.log_det(information[:2, :2])), constraints)
    assert problem.solve(solver=Fr()) == pytest.approx(-np.log(3), abs=1e-7)
    assert problem.status == cp.OPTIMAL
    assert_allclose(weights.value, 1 / 3, atol=1e-6)


def test_exponential_and_power_cones_beside_a_matrix_get_their_multipliers() -> None:
    x, s = cp.Variable(4), cp.Variable((2, 2), symmetric=True)
    constraints = [
        cp.ExpCone(x[:2], np.array([1.0, 2.0]), cp.diag(s)),
        s >> np.array([[0, 1], [1, 0]]),
        cp.PowCone3D(x[0], x[1], x[2], 0.3),
        cp.PowConeND(x[:3], x[3], np.array([0.2, 0.3, 0.5])),
        s[0, 1] == 3,
    ]
    problem = cp.Problem(cp.Minimize(cp.trace(s) - 3 * x[2] - 2 * x[3]), constraints)
    found = []
    for solver in (Fr(), cp.CLARABEL):
        value = problem.solve(solver=solver)
        duals = [np.ravel(variable.value) for constraint in constraints for variable in constraint.dual_variables]
        found.append(np.concatenate([[value], x.value, *duals]))
    assert_allclose(found[0], found[1], atol=1e-3)


def test_a_hermitian_ground_state() -> None:
    hamiltonian = np.array([[1, 2 - 1j, 0], [2 + 1j, 0, 1j], [0, -1j, 3]])
    energies, states = np.linalg.eigh(hamiltonian)
    rho = cp.Variable((3, 3), hermitian=True)
    cone = rho >> 0
    problem = cp.Problem(cp.Minimize(cp.real(cp.trace(hamiltonian @ rho))), [cone, cp.real(cp.trace(rho)) == 1])
    assert problem.solve(solver=Fr()) == pytest.approx(energies[0], abs=1e-7)
    assert_allclose(rho.value, np.outer(states[:, 0], states[:, 0].conj()), atol=1e-4)
    assert abs(np.trace(cone.dual_value @ rho.value)) < 1e-6


def test_complex_least_squares() -> None:
    random = np.random.default_rng(1)
    a, b = random.normal(size=(5, 2, 2)) @ [1, 1j], random.normal(size=(5, 2)) @ [1, 1j]
    x = cp.Variable(2, complex=True)
    best = np.linalg.lstsq(a, b)[0]
    value = cp.Problem(cp.Minimize(cp.norm(a @ x - b))).solve(solver=Fr())
    assert value == pytest.approx(np.linalg.norm(a @ best - b), rel=1e-8)
    assert_allclose(x.value, best, atol=1e-4)  # a smooth minimum fixes its point to the root of the tolerance


def test_every_kind_of_cone_gets_the_multipliers_that_clarabel_finds() -> None:
    random = np.random.default_rng(2)
    x, y = cp.Variable((3, 3), symmetric=True), cp.Variable((2, 2), symmetric=True)
    v = cp.Variable(3)
    constraints = [
        y >> 0,
        x >> 0,
        np.eye(2) + cp.diag(v[:2]) - y >> 0,
        v >= 0,
        x[0, 1] >= 0,
        cp.trace(x) + cp.sum(v) == 2,
        cp.norm(v - x[0]) <= 0.5,
    ]
    objective = cp.trace(random.normal(size=(3, 3)) @ x) + cp.trace(np.array([[1, 2], [2, -1]]) @ y) + v[2]
    problem = cp.Problem(cp.Minimize(objective), constraints)
    value = problem.solve(solver=cp.CLARABEL)
    expected = [constraint.dual_value for constraint in constraints]
    assert problem.solve(solver=Fr()) == pytest.approx(value, abs=1e-6)
    for constraint, multiplier in zip(constraints, expected, strict=True):
        assert_allclose(constraint.dual_value, multiplier, atol=1e-3)


def test_a_matrix_variable_costs_no_constraints(tmp_path: Path) -> None:
    n = 100
    cycle = np.roll(np.eye(n), 1, axis=0)
    x = cp.Variable((n, n), PSD=True)
    problem = cp.Problem(cp.Maximize(cp.sum(cp.multiply(cycle, 1 - x)) / 2), [cp.diag(x) == 1])
    assert problem.solve(solver=Fr(certificate=tmp_path / "cut.json")) == pytest.approx(n, rel=1e-7)
    assert json.loads((tmp_path / "cut.json").read_text())["substitution"]["origin"]["size"] == n


@pytest.mark.parametrize("unit", [1e-3, 1, 1e5, 1e10])
def test_a_sum_of_squares_of_any_size(unit: float) -> None:
    times = np.arange(20.0)
    a, b = np.column_stack([np.ones(20), times]), unit * (3 + 2 * times + np.cos(times))
    x = cp.Variable(2)
    slope = x[1] >= 0
    problem = cp.Problem(cp.Minimize(cp.sum_squares(a @ x - b)), [slope])
    best, residual = np.linalg.lstsq(a, b)[:2]
    assert problem.solve(solver=Fr()) == pytest.approx(residual[0], rel=1e-7, abs=1e-8)
    assert problem.status == cp.OPTIMAL
    assert_allclose(x.value, best, rtol=1e-3, atol=1e-4)
    assert np.isfinite(slope.dual_value)


@pytest.mark.parametrize("rank", [2, 30])
def test_a_quadratic_objective_with_weights_and_a_matrix(rank: int) -> None:
    random = np.random.default_rng(4)
    root, weights = random.normal(size=(rank, 30)), random.uniform(1, 2, size=rank)
    x, y = cp.Variable(30), cp.Variable(rank)
    objective = cp.quad_form(x, cp.psd_wrap(root.T @ root)) + weights @ cp.square(y) + random.normal(size=30) @ x
    constraints = [cp.abs(x) <= 1, cp.sum(x) + cp.sum(y) == 3]
    problem = cp.Problem(cp.Minimize(objective), constraints)
    value, multiplier = problem.solve(solver=cp.CLARABEL), constraints[1].dual_value
    assert problem.solve(solver=Fr()) == pytest.approx(value, rel=1e-6)
    assert constraints[1].dual_value == pytest.approx(multiplier, abs=1e-4)


@pytest.mark.parametrize("kind", ["kernel", "projection", "rounded", "path"])
def test_a_quadratic_that_is_convex_up_to_round_off(kind: str) -> None:
    random, t = np.random.default_rng(1), np.linspace(0, 1, 60)
    basis = np.linalg.qr(np.column_stack([t == 0, t, t**2]) @ random.normal(size=(3, 3)))[0]
    differences = np.diff(np.eye(60), axis=0)
    matrix = {
        "kernel": np.exp(-10 * np.subtract.outer(t, t) ** 2),
        "projection": np.eye(60) - basis @ basis.T,
        "rounded": np.round(np.cov(random.normal(size=(60, 20))), 9),
        "path": differences.T @ differences,
    }[kind]
    x, best = cp.Variable(60), random.uniform(-0.5, 0.5, 60)
    objective = cp.quad_form(x, cp.psd_wrap(matrix)) - 2 * (matrix @ best) @ x
    problem = cp.Problem(cp.Minimize(objective), [cp.abs(x) <= 1])
    assert problem.solve(solver=Fr()) == pytest.approx(-best @ matrix @ best, abs=1e-6)


def test_a_singular_quadratic_keeps_its_variables_in_small_units() -> None:
    for seed in range(100):
        random = np.random.default_rng(seed)
        root = random.normal(size=(60, 70)) * (random.random((60, 70)) < 0.03) * 10.0 ** random.integers(-6, 7, 70)
        matrix, sizes = root.T @ root, np.linalg.norm(root, axis=0)
        found = sum(weight * (factor.T @ factor).toarray() for weight, factor in squares(matrix))
        assert (abs(found - matrix) <= 1e-12 * np.outer(sizes, sizes)).all()


def test_a_quadratic_that_only_claims_to_be_convex_is_refused() -> None:
    x = cp.Variable(2)
    with pytest.raises(ValueError, match="not convex"):
        cp.Problem(cp.Minimize(cp.quad_form(x, cp.psd_wrap(np.array([[1, 2], [2, 1]]))))).solve(solver=Fr())


def test_parameters_and_infinite_bounds() -> None:
    x, bound = cp.Variable(2), cp.Parameter()
    problem = cp.Problem(cp.Minimize(cp.sum(x)), [x >= bound, x <= np.array([np.inf, 9])])
    for value in (0, 2):
        bound.value = value
        assert problem.solve(solver=Fr()) == pytest.approx(2 * value, abs=1e-7)


def test_no_constraints() -> None:
    x = cp.Variable()
    assert cp.Problem(cp.Minimize(x)).solve(solver=Fr()) == -np.inf
    assert cp.Problem(cp.Minimize(0 * x + 1)).solve(solver=Fr()) == 1


@pytest.mark.parametrize("bound", [1e12, 1e60, np.finfo(float).max])
def test_bounds_that_stand_for_none(bound: float) -> None:
    x = cp.Variable(2, bounds=[-bound, bound])
    far, near = x <= bound, cp.norm(x) <= 1
    assert cp.Problem(cp.Minimize(x[0]), [far, near]).solve(solver=Fr()) == pytest.approx(-1, abs=1e-7)
    assert_allclose(far.dual_value, 0, atol=1e-7)
    assert cp.Problem(cp.Minimize(x[0]), [far, near, x[1] >= 2]).solve(solver=Fr()) == np.inf


def test_a_far_bound_that_matters_is_kept() -> None:
    x, y = cp.Variable(), cp.Variable()
    assert cp.Problem(cp.Maximize(x), [x <= 1e20]).solve(solver=Fr()) == pytest.approx(1e20)
    assert cp.Problem(cp.Maximize(x), [x <= 1e10, x <= 2 * y, y <= 9e9]).solve(solver=Fr()) == pytest.approx(1e10)


def test_many_numbers_arrive_bit_for_bit(tmp_path: Path) -> None:
    random = np.random.default_rng(3)
    a, b = random.normal(size=(7000, 10)).round(3), random.normal(size=7000)
    x = cp.Variable(10)
    value = cp.Problem(cp.Minimize(cp.norm(a @ x - b))).solve(solver=Fr(save=tmp_path / "fit.cbf"))
    assert value == pytest.approx(np.linalg.norm(a @ np.linalg.lstsq(a, b)[0] - b), rel=1e-7)
    written = (tmp_path / "fit.cbf").read_text().partition("BCOORD\n7000\n")[2].split()[1::2]
    assert [Decimal(text) for text in written] == [Decimal(repr(number)) for number in (-b).tolist()]
