package org.facialreduction.io.cbf;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Problem;
import org.facialreduction.api.RealEmbedding;
import org.facialreduction.api.Side;
import org.facialreduction.io.stream.Statement;
import org.facialreduction.io.stream.TextOutput;

/** Writes either side of a problem in the Conic Benchmark Format, which has no complex numbers. */
public final class CbfWriter {
    /** The last version that MOSEK, JuMP, PICOS and SCIP-SDP all read. */
    private static final int VERSION = 3;

    private final Model model;
    private final TextOutput text;
    private final int[] variableNumbers;
    private final int[] rowNumbers;

    /** For each kind of power cone, the number of each list of weights. */
    private final Map<Domain.Kind, Map<List<Double>, Integer>> powers = new EnumMap<>(Domain.Kind.class);

    private CbfWriter(Model model, OutputStream stream) {
        this.model = model;
        this.text = new TextOutput(stream);
        this.variableNumbers = numbers(model.variables());
        this.rowNumbers = numbers(model.rows());
    }

    public static void write(Problem problem, Statement statement, OutputStream stream) throws IOException {
        Model primal = model(RealEmbedding.of(problem.blocks()).embed(problem));
        new CbfWriter(statement.side() == Side.PRIMAL ? primal : primal.dual(), stream).write(statement);
    }

    private static Model model(Problem problem) {
        StandardForm form = StandardForm.of(problem);
        Axis variables = form.variables();
        double[] b = problem.rightHandSide();
        List<Model.Coefficient> coefficients = new ArrayList<>();
        for (int i = -1; i < b.length; i++) {
            BlockMatrix matrix =
                    i < 0 ? problem.objective() : problem.constraints().get(i);
            for (int k = 0; k < matrix.entryCount(); k++) {
                Domain domain = variables.domains().get(matrix.block(k));
                long coordinate = domain.coordinate(matrix.row(k), matrix.column(k));
                long column = variables.start(matrix.block(k)) + coordinate;
                coefficients.add(new Model.Coefficient(
                        i < 0 ? Model.NONE : i, column, matrix.value(k) / domain.factor(coordinate), null));
            }
            if (i >= 0 && b[i] != 0) {
                coefficients.add(new Model.Coefficient(i, Model.NONE, -b[i], null));
            }
        }
        return new Model(variables, form.rows(), coefficients);
    }

    /** Returns for each domain the number of its matrix, or of its first scalar. */
    private static int[] numbers(Axis axis) {
        int[] numbers = new int[axis.domains().size()];
        int scalars = 0;
        int matrices = 0;
        for (int d = 0; d < numbers.length; d++) {
            Domain domain = axis.domains().get(d);
            numbers[d] = domain.isTriangle() ? matrices++ : scalars;
            scalars += domain.isTriangle() ? 0 : domain.size();
        }
        return numbers;
    }

    private void write(Statement statement) throws IOException {
        text.put("VER\n").integer(VERSION).put('\n');
        writeWeights(Domain.Kind.POWER);
        writeWeights(Domain.Kind.DUAL_POWER);
        text.put("\nOBJSENSE\n").put(statement.sense() > 0 ? "MIN\n" : "MAX\n");
        writeDomains("VAR", model.variables());
        writeDomains("CON", model.rows());
        for (Section section : Section.values()) {
            if (section == Section.FCOORD && statement.constant().value() != 0) {
                text.put("\nOBJBCOORD\n").number(statement.constant().value()).put('\n');
            }
            writeCoefficients(section, section.row == Section.Part.NONE ? statement.sense() : 1);
        }
        text.flush();
    }

    private void writeWeights(Domain.Kind kind) throws IOException {
        Map<List<Double>, Integer> numbers = new LinkedHashMap<>();
        Stream.concat(model.variables().domains().stream(), model.rows().domains().stream())
                .filter(domain -> domain.kind() == kind)
                .forEach(domain -> numbers.putIfAbsent(domain.weights(), numbers.size()));
        if (numbers.isEmpty()) {
            return;
        }
        powers.put(kind, numbers);
        text.put('\n').put(kind.word).put("CONES\n").index(numbers.size());
        text.integer(numbers.keySet().stream().mapToInt(List::size).sum()).put('\n');
        for (List<Double> weights : numbers.keySet()) {
            text.integer(weights.size()).put('\n');
            for (double weight : weights) {
                text.number(weight).put('\n');
            }
        }
    }

    private void writeDomains(String keyword, Axis axis) throws IOException {
        List<Domain> matrices =
                axis.domains().stream().filter(Domain::isTriangle).toList();
        List<Domain> scalars =
                axis.domains().stream().filter(domain -> !domain.isTriangle()).toList();
        if (!matrices.isEmpty()) {
            text.put("\nPSD").put(keyword).put('\n').integer(matrices.size()).put('\n');
            for (Domain matrix : matrices) {
                text.integer(matrix.size()).put('\n');
            }
        }
        if (!scalars.isEmpty()) {
            text.put('\n')
                    .put(keyword)
                    .put('\n')
                    .index(scalars.stream().mapToInt(Domain::size).sum());
            text.integer(scalars.size()).put('\n');
            for (Domain cone : scalars) {
                Map<List<Double>, Integer> numbers = powers.get(cone.kind());
                text.put(numbers == null ? "" : "@" + numbers.get(cone.weights()) + ":")
                        .put(cone.kind().word)
                        .put(' ')
                        .integer(cone.size())
                        .put('\n');
            }
        }
    }

    private void writeCoefficients(Section section, int factor) throws IOException {
        List<Model.Coefficient> chosen = model.coefficients().stream()
                .filter(c -> part(model.rows(), c.row()) == section.row
                        && part(model.variables(), c.column()) == section.variable)
                .toList();
        if (!chosen.isEmpty()) {
            text.put('\n').put(section.name()).put('\n').integer(chosen.size()).put('\n');
        }
        for (Model.Coefficient coefficient : chosen) {
            writeNumber(model.rows(), rowNumbers, coefficient.row());
            writeNumber(model.variables(), variableNumbers, coefficient.column());
            if (section.row == Section.Part.MATRIX) {
                writeEntry(model.rows(), coefficient.row());
            } else if (section.variable == Section.Part.MATRIX) {
                writeEntry(model.variables(), coefficient.column());
            }
            text.number(factor * coefficient.value()).put('\n');
        }
    }

    private static Section.Part part(Axis axis, long index) {
        if (index == Model.NONE) {
            return Section.Part.NONE;
        }
        return axis.domains().get(axis.domainAt(index)).isTriangle() ? Section.Part.MATRIX : Section.Part.SCALAR;
    }

    private void writeNumber(Axis axis, int[] numbers, long index) throws IOException {
        if (index != Model.NONE) {
            int d = axis.domainAt(index);
            text.index(numbers[d] + (axis.domains().get(d).isTriangle() ? 0 : (int) (index - axis.start(d))));
        }
    }

    private void writeEntry(Axis axis, long index) throws IOException {
        int d = axis.domainAt(index);
        long coordinate = index - axis.start(d);
        text.index(axis.domains().get(d).row(coordinate))
                .index(axis.domains().get(d).column(coordinate));
    }
}
