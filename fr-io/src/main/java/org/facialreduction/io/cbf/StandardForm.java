package org.facialreduction.io.cbf;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import org.facialreduction.api.Block;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Certificate;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Rational;
import org.facialreduction.api.SparseVector;
import org.facialreduction.io.stream.Limits;
import org.facialreduction.io.stream.Scalar;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Model} as the primal side of a problem. X holds the variables, and then a slack for each row that is not an
 * equation. Variables that are zero and rows that are free are left out.
 */
final class StandardForm {
    private static final int ABSENT = -1;

    private final Axis variables;
    private final Axis rows;
    private final List<Block> blocks;

    /** By domain, the variables' first: its block, and where it starts in that. */
    private final int[] blockOf;

    private final int[] offsetOf;

    /** By row domain: its first constraint. */
    private final int[] constraintOf;

    private final int constraintCount;

    /** An entry of X, which times the factor is a coordinate. */
    private record Place(int block, int row, int column, double factor) {}

    /** With {@code merge}, neighbouring scalars of one kind share a block: some tools give each a domain of its own. */
    StandardForm(Axis variables, Axis rows, boolean merge) {
        this.variables = variables;
        this.rows = rows;
        int count = variables.domains().size();
        blockOf = new int[count + rows.domains().size()];
        offsetOf = new int[blockOf.length];
        List<Block> all = new ArrayList<>();
        for (int d = 0; d < blockOf.length; d++) {
            Domain domain =
                    d < count ? variables.domains().get(d) : rows.domains().get(d - count);
            if (domain.kind() == Domain.Kind.ZERO || (d >= count && domain.kind() == Domain.Kind.FREE)) {
                blockOf[d] = ABSENT;
            } else {
                offsetOf[d] = append(all, domain.block(), merge);
                blockOf[d] = all.size() - 1;
            }
        }
        blocks = List.copyOf(all);
        constraintOf = new int[rows.domains().size()];
        int next = 0;
        for (int d = 0; d < constraintOf.length; d++) {
            boolean free = rows.domains().get(d).kind() == Domain.Kind.FREE;
            constraintOf[d] = free ? ABSENT : next;
            next += free ? 0 : Math.toIntExact(rows.domains().get(d).dimension());
        }
        constraintCount = next;
    }

    /** Returns the form of the model that is written from a real problem. */
    static StandardForm of(Problem problem) {
        int m = problem.constraints().size();
        Axis variables = new Axis(problem.blocks().stream().map(Domain::of).toList());
        return new StandardForm(
                variables, new Axis(m == 0 ? List.of() : List.of(new Domain(Domain.Kind.ZERO, m))), false);
    }

    private static int append(List<Block> all, Block block, boolean merge) {
        Block last = merge && !all.isEmpty() ? all.get(all.size() - 1) : null;
        boolean alike = (last instanceof Block.Free && block instanceof Block.Free)
                || (last instanceof Block.Nonnegative && block instanceof Block.Nonnegative);
        if (last == null || !alike || last.size() + block.size() > Limits.COUNT) {
            all.add(block);
            return 0;
        }
        int size = last.size() + block.size();
        all.set(all.size() - 1, block.isCone() ? Block.nonnegative(size) : Block.free(size));
        return last.size();
    }

    Axis variables() {
        return variables;
    }

    Axis rows() {
        return rows;
    }

    Problem problem(List<Model.Coefficient> coefficients) {
        Problem.Builder problem = Problem.builder(blocks);
        BlockMatrix.Builder objective = problem.matrix();
        BlockMatrix.Builder[] constraints = new BlockMatrix.Builder[constraintCount];
        Arrays.setAll(constraints, i -> problem.matrix());
        Scalar[] b = new Scalar[constraintCount];
        Arrays.fill(b, Scalar.of(0, false));
        for (Model.Coefficient coefficient : coefficients) {
            boolean inObjective = coefficient.row() == Model.NONE;
            int i = inObjective ? 0 : constraint(coefficient.row());
            Place place = coefficient.column() == Model.NONE ? null : variable(coefficient.column());
            if (i != ABSENT && place != null) {
                BlockMatrix.Builder matrix = inObjective ? objective : constraints[i];
                Rational fraction = coefficient.fraction();
                if (fraction != null && Math.abs(place.factor) == 1) {
                    matrix.add(place.block, place.row, place.column, place.factor < 0 ? fraction.negate() : fraction);
                } else {
                    matrix.add(place.block, place.row, place.column, coefficient.value() / place.factor);
                }
            } else if (i != ABSENT && coefficient.column() == Model.NONE) {
                b[i] = new Scalar(coefficient.value(), coefficient.fraction()).times(-1);
            }
        }
        forEachSlack((i, slack) -> constraints[i].add(
                slack.block, slack.row, slack.column, -slack.factor / (slack.row == slack.column ? 1 : 2)));
        for (int i = 0; i < constraintCount; i++) {
            b[i].constrain(problem, constraints[i].build());
        }
        return problem.minimize(objective.build()).build();
    }

    /** Returns a coordinate of the variables at a point. */
    Scalar value(long index, BlockMatrix x, boolean exactly) {
        Place place = variable(index);
        return place == null
                ? Scalar.of(0, exactly)
                : Scalar.at(x, place.block, place.row, place.column, exactly).times(place.factor);
    }

    /** Adds a coordinate of the variables to a point; returns false if it is not zero and must be. */
    boolean addValue(long index, Scalar value, BlockMatrix.Builder x) {
        Place place = variable(index);
        if (place != null) {
            value.times(1 / place.factor).addTo(x, place.block, place.row, place.column);
        }
        return place != null || value.value() == 0;
    }

    /** Returns a point with the slacks that its variables leave. */
    BlockMatrix withSlacks(Problem problem, BlockMatrix.Builder point, boolean exactly) {
        BlockMatrix x = point.build();
        double[] b = problem.rightHandSide();
        forEachSlack((i, slack) -> {
            BlockMatrix a = problem.constraints().get(i);
            Scalar sum = datum(b[i], problem.rightHandSideFraction(i).orElse(null), exactly)
                    .times(-1);
            for (int k = 0; k < a.entryCount(); k++) {
                Scalar term = Scalar.at(x, a.block(k), a.row(k), a.column(k), exactly)
                        .times(datum(a.value(k), a.isFraction(k) ? a.exactValue(k) : null, exactly));
                sum = sum.plus(term.times(a.row(k) == a.column(k) ? 1 : 2));
            }
            sum.times(1 / slack.factor).addTo(point, slack.block, slack.row, slack.column);
        });
        return point.build();
    }

    private static Scalar datum(double value, @Nullable Rational fraction, boolean exactly) {
        return new Scalar(value, exactly && fraction == null ? Certificate.Reading.DEFAULT.exact(value) : fraction);
    }

    /** Returns a row's multiplier, given the components of y. */
    Scalar multiplier(long index, Scalar[] y, boolean exactly) {
        int i = constraint(index);
        return i == ABSENT ? Scalar.of(0, exactly) : y[i].times(1.0 / weight(index));
    }

    /** Adds a row's multiplier to y; returns false if it is not zero and must be. */
    boolean addMultiplier(long index, Scalar value, SparseVector.Builder y) {
        int i = constraint(index);
        if (i != ABSENT) {
            value.times(weight(index)).addTo(y, i);
        }
        return i != ABSENT || value.value() == 0;
    }

    /** A matrix row's entry off the diagonal is one constraint, and stands for two. */
    private int weight(long row) {
        int d = rows.domainAt(row);
        Domain domain = rows.domains().get(d);
        return domain.kind() == Domain.Kind.MATRIX ? domain.weight(row - rows.start(d)) : 1;
    }

    private int constraint(long row) {
        int d = rows.domainAt(row);
        return constraintOf[d] == ABSENT ? ABSENT : constraintOf[d] + (int) (row - rows.start(d));
    }

    private @Nullable Place variable(long index) {
        int d = variables.domainAt(index);
        return blockOf[d] == ABSENT ? null : place(d, variables.domains().get(d), index - variables.start(d));
    }

    private void forEachSlack(BiConsumer<Integer, Place> action) {
        int count = variables.domains().size();
        for (int d = 0; d < constraintOf.length; d++) {
            Domain domain = rows.domains().get(d);
            for (int k = 0; blockOf[count + d] != ABSENT && k < domain.dimension(); k++) {
                action.accept(constraintOf[d] + k, place(count + d, domain, k));
            }
        }
    }

    private Place place(int d, Domain domain, long coordinate) {
        int offset = offsetOf[d];
        return new Place(
                blockOf[d],
                offset + domain.row(coordinate),
                offset + domain.column(coordinate),
                domain.factor(coordinate));
    }
}
