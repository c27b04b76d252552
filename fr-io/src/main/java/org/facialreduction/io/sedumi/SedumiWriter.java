package org.facialreduction.io.sedumi;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.facialreduction.api.Block;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Problem;

/** Writes a problem as SeDuMi's At, b, c and K. */
public final class SedumiWriter {
    private static final List<String> FIELDS = List.of("f", "l", "q", "r", "s");

    private record Component(long index, boolean imaginary, double value) {}

    private SedumiWriter() {}

    public static void write(Problem problem, OutputStream stream) throws IOException {
        SedumiLayout layout = SedumiLayout.sorting(problem.blocks());
        double[] values = problem.rightHandSide();
        MatArray b = new MatArray(values.length, 1);
        for (int i = 0; i < values.length; i++) {
            b.add(i, values[i]);
        }
        MatWriter file = new MatWriter(stream);
        file.sparse("At", columns(problem.constraints(), layout));
        file.full("b", b);
        file.sparse("c", columns(List.of(problem.objective()), layout));
        file.struct("K", cone(problem.blocks()));
    }

    /** Returns the matrix with a column for each of some matrices. */
    static MatArray columns(List<BlockMatrix> matrices, SedumiLayout layout) throws IOException {
        MatArray array = new MatArray(MatWriter.fitting(layout.length()), matrices.size());
        for (int j = 0; j < matrices.size(); j++) {
            List<Component> column = new ArrayList<>();
            layout.visit(
                    matrices.get(j),
                    false,
                    (index, imaginary, value) -> column.add(new Component(index, imaginary, value.value())));
            column.sort(Comparator.comparingLong(Component::index));
            for (Component component : column) {
                (component.imaginary ? array.imaginary() : array)
                        .add(j * layout.length() + component.index, component.value);
            }
        }
        return array;
    }

    private static Map<String, MatArray> cone(List<Block> blocks) {
        Map<String, MatArray> cone = new LinkedHashMap<>();
        for (int group = 0; group < FIELDS.size(); group++) {
            List<Integer> sizes = new ArrayList<>();
            for (Block block : blocks) {
                if (SedumiLayout.group(block) == group) {
                    sizes.add(block.size());
                }
            }
            boolean merged = group < FIELDS.indexOf("q");
            cone.put(
                    FIELDS.get(group),
                    MatArray.row(merged ? List.of(sizes.stream().reduce(0, Integer::sum)) : sizes));
        }
        List<Block> matrices =
                blocks.stream().filter(block -> !block.isDiagonal()).toList();
        List<Integer> hermitian = IntStream.rangeClosed(1, matrices.size())
                .filter(k -> matrices.get(k - 1) instanceof Block.Hermitian)
                .boxed()
                .toList();
        if (!hermitian.isEmpty()) {
            cone.put("scomplex", MatArray.row(hermitian));
        }
        return cone;
    }
}
