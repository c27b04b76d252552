package org.facialreduction.cli.shell;

import java.util.ArrayList;
import java.util.List;
import org.facialreduction.api.Block;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Problem;

/**
 * How large a problem is.
 *
 * @param blocks the size of each cone block
 * @param free the number of free scalars
 * @param constraints the number of constraints
 * @param nonZeros the number of non-zeros in the constraints' upper triangles
 */
public record Size(List<Integer> blocks, long free, int constraints, long nonZeros) {
    public static Size of(Problem problem) {
        List<Integer> blocks = new ArrayList<>();
        long free = 0;
        for (Block block : problem.blocks()) {
            if (block.isCone()) {
                blocks.add(block.size());
            } else {
                free += block.size();
            }
        }
        long nonZeros = 0;
        for (BlockMatrix constraint : problem.constraints()) {
            nonZeros += constraint.entryCount();
        }
        return new Size(blocks, free, problem.constraints().size(), nonZeros);
    }

    public static long total(List<Integer> sizes) {
        long total = 0;
        for (int size : sizes) {
            total += size;
        }
        return total;
    }

    public long order() {
        return total(blocks);
    }

    public String inWords() {
        return "order " + order() + (blocks.size() > 1 ? " in " + blocks.size() + " blocks" : "")
                + (free > 0 ? ", " + Words.count(free, "free variable") : "")
                + ", " + Words.count(constraints, "constraint") + ", " + Words.count(nonZeros, "non-zero");
    }

    public Json toJson() {
        return new Json()
                .put("order", order())
                .put("blocks", blocks)
                .put("free", free)
                .put("constraints", constraints)
                .put("nonZeros", nonZeros);
    }
}
