package org.facialreduction.core.generate;

import java.util.Arrays;
import java.util.List;
import org.facialreduction.api.Basis;
import org.facialreduction.api.Block;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Face;
import org.facialreduction.api.Problem;
import org.facialreduction.core.dense.Matrices;
import org.facialreduction.spi.Matrix;

/**
 * Turns a real staircase by a random unitary U = E·Q·D, with phases D and E and a rotation Q. Over the Hermitian cone
 * real data have the same ranks and the same degree, since the real part of a feasible point is feasible.
 */
final class HermitianStaircase {
    private final int order;
    private final List<Block> blocks;
    private final Matrix re;
    private final Matrix im;

    private HermitianStaircase(int order, RandomMatrices random) {
        this.order = order;
        blocks = List.of(Block.hermitian(order));
        Matrix q = random.orthogonal(order);
        double[] angles = new double[2 * order];
        Arrays.setAll(angles, k -> Math.PI * random.gaussian());
        re = Matrix.zeros(order, order);
        im = Matrix.zeros(order, order);
        for (int i = 0; i < order; i++) {
            for (int j = 0; j < order; j++) {
                re.set(i, j, q.get(i, j) * StrictMath.cos(angles[i] + angles[order + j]));
                im.set(i, j, q.get(i, j) * StrictMath.sin(angles[i] + angles[order + j]));
            }
        }
    }

    static Instance generate(Staircase shape, long seed) {
        Instance real = new StaircaseGenerator(shape, seed).generate();
        DenseData.requireRoom(shape.order(), 3.0 * real.problem().constraints().size());
        HermitianStaircase unitary = new HermitianStaircase(shape.order(), new RandomMatrices(~seed));
        Problem.Builder builder = Problem.builder(unitary.blocks);
        double[] b = real.problem().rightHandSide();
        for (int i = 0; i < b.length; i++) {
            builder.constrain(unitary.turn(real.problem().constraints().get(i)), b[i]);
        }
        return new Instance(
                builder.minimize(unitary.turn(real.problem().objective())).build(),
                new Face(List.of(unitary.turn(real.face().bases().get(0)))),
                real.singularityDegree(),
                unitary.turn(real.relativeInteriorPoint()));
    }

    /** Returns USU* for a real S. */
    private BlockMatrix turn(BlockMatrix real) {
        Matrix s = Matrix.wrap(
                order,
                order,
                Arrays.stream(real.toArray(0)).flatMapToDouble(Arrays::stream).toArray());
        Matrix first = RandomMatrices.rotate(s, re);
        Matrix second = RandomMatrices.rotate(s, im);
        Matrix mixed = RandomMatrices.times(RandomMatrices.times(im, s), re.transpose());
        BlockMatrix.Builder turned = BlockMatrix.builder(blocks);
        for (int i = 0; i < order; i++) {
            turned.add(0, i, i, first.get(i, i) + second.get(i, i));
            for (int j = i + 1; j < order; j++) {
                turned.add(0, i, j, first.get(i, j) + second.get(i, j))
                        .addImaginary(0, i, j, mixed.get(i, j) - mixed.get(j, i));
            }
        }
        return turned.build();
    }

    private Basis turn(Basis real) {
        Matrix first = RandomMatrices.times(re, Matrices.of(real));
        Matrix second = RandomMatrices.times(im, Matrices.of(real));
        Basis.Builder turned = Basis.builder(order, real.columns());
        for (int i = 0; i < order; i++) {
            for (int j = 0; j < real.columns(); j++) {
                turned.add(i, j, first.get(i, j)).addImaginary(i, j, second.get(i, j));
            }
        }
        return turned.build();
    }
}
