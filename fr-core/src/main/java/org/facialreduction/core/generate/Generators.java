package org.facialreduction.core.generate;

/**
 * Seeded problems with a known minimal face. Unless they say otherwise, they have one semidefinite block.
 *
 * <p>No backend takes part, so the same arguments give the same problem, bit for bit, on every machine. Arguments that
 * describe no problem, or one too large for the heap, throw {@link IllegalArgumentException}.
 */
public final class Generators {
    private Generators() {}

    /**
     * Returns a dense problem of a prescribed singularity degree. It is rotated and its rows are mixed, so that no row
     * shows the structure. Its objective is positive definite.
     */
    public static Instance staircase(Staircase shape, long seed) {
        return new StaircaseGenerator(shape, seed).generate();
    }

    /** Returns such a staircase over one Hermitian block, turned by a unitary matrix. Its ranks are complex. */
    public static Instance hermitianStaircase(Staircase shape, long seed) {
        return HermitianStaircase.generate(shape, seed);
    }

    /**
     * Returns a dense problem over second-order cones, in which each step confines one more of them to a ray. Its
     * objective lies inside the cones.
     *
     * @param cones their number, which is above the degree
     * @param size the size of each, at least 3
     * @param degree the singularity degree
     * @param seed the seed
     */
    public static Instance lorentzChain(int cones, int size, int degree, long seed) {
        return LorentzChain.generate(cones, size, degree, seed);
    }

    /**
     * Returns a dense program with a prescribed complementarity gap, and its optimal set (§5.1 of the paper).
     *
     * @param order n, the order of X
     * @param rows m, the number of the program's constraints, at least 2; the optimal set has one more
     * @param rank r, the largest rank of an optimal X, at least 1
     * @param gap g, so that the optimal Z has rank n − r − g, which must be at least 1
     * @param seed the seed
     */
    public static HardProgram weiWolkowicz(int order, int rows, int rank, int gap, long seed) {
        return WeiWolkowicz.generate(order, rows, rank, gap, seed);
    }

    /**
     * Returns the relaxation of bisecting a sparse random graph: minimise ⟨L, X⟩/4 subject to ⟨J, X⟩ = 0 and diag X = 1,
     * where L is the Laplacian and J is all ones. The face is {X : Xe = 0}, of rank n − 1.
     */
    public static Instance graphPartition(int vertices, long seed) {
        return GraphPartition.generate(vertices, seed);
    }

    /**
     * Returns the relaxation, of order k² + 1, of assigning k facilities to k sites with random flows and distances.
     * The face has rank (k − 1)² + 1.
     */
    public static Instance quadraticAssignment(int facilities, long seed) {
        return QuadraticAssignment.generate(facilities, seed);
    }
}
