package org.facialreduction.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.facialreduction.api.Certificate;
import org.facialreduction.api.Face;
import org.facialreduction.api.Options;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Reduction;
import org.facialreduction.api.Side;
import org.facialreduction.api.SingularityDegree;
import org.facialreduction.api.Status;
import org.facialreduction.core.FacialReduction;
import org.facialreduction.core.generate.FaceAngle;
import org.facialreduction.core.generate.Generators;
import org.facialreduction.core.generate.Instance;
import org.facialreduction.core.generate.Staircase;
import org.facialreduction.spi.Matrix;

/**
 * Facial reduction finds the true face, whatever the problem's disguise. Since every backend is held to the true face,
 * they all agree with each other.
 */
interface ReductionProperties extends BackendUnderTest {
    /** Staircases of degree 1 to 16 give their face, in as many steps as their degree. */
    @Property(tries = 12, edgeCases = EdgeCasesMode.NONE)
    default void anyDegreeGivesTheTrueFace(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 16) int degree,
            @ForAll boolean bounded,
            @ForAll boolean idle) {
        Instance instance = Generators.staircase(
                Staircase.of(5, degree).withBounded(bounded).withIdleRows(idle ? 2 : 0), seed);
        Reduction reduction = assertFace(instance.problem(), instance.face());
        assertThat(reduction.steps()).as("steps").isEqualTo(degree);
        assertThat(reduction.singularityDegree()).contains(new SingularityDegree(degree, degree));
    }

    /** The problem in QXQ has the face with basis QV. */
    @Property(tries = 8, edgeCases = EdgeCasesMode.NONE)
    default void theFaceTurnsWithTheProblem(@ForAll long seed, @ForAll @IntRange(max = 3) int degree) {
        Instance instance = instance(degree, seed);
        Matrix q = Disguises.reflection(instance.problem(), new SplittableRandom(seed));
        assertFace(Disguises.rotated(instance.problem(), q), Disguises.rotated(instance.face(), q));
    }

    /** The face depends on the set, not on the rows that describe it. */
    @Property(tries = 8, edgeCases = EdgeCasesMode.NONE)
    default void scaledMixedAndDependentRowsLeaveTheFace(
            @ForAll long seed, @ForAll @IntRange(max = 3) int degree, @ForAll @IntRange(max = 5) int dependent) {
        Instance instance = instance(degree, seed);
        assertFace(Disguises.mixed(instance.problem(), dependent, new SplittableRandom(seed)), instance.face());
    }

    /** Adding 1e-8·A(I) to b gives an interior point, which is not rounded away. */
    @Property(tries = 8, edgeCases = EdgeCasesMode.NONE)
    default void aThinSetIsStrictlyFeasible(@ForAll long seed, @ForAll @IntRange(max = 3) int degree) {
        Reduction reduction = reduce(Disguises.thickened(instance(degree, seed).problem(), 1e-8));
        assertThat(reduction.status()).as("status: %s", reduction.reason()).isEqualTo(Status.STRICTLY_FEASIBLE);
    }

    /** The checker rejects a changed basis, a dropped step or column, and a changed b. */
    @Property(tries = 6, edgeCases = EdgeCasesMode.NONE)
    default void damagedCertificatesAreRejected(@ForAll long seed, @ForAll @IntRange(max = 3) int degree) {
        Problem problem = instance(degree, seed).problem();
        Certificate sound = reduce(problem).certificate();
        FacialReduction fr = FacialReduction.on(backend());
        assertThat(fr.verify(problem, sound).accepted())
                .as("the certificate itself")
                .isTrue();
        Forgeries.of(sound, new SplittableRandom(seed)).forEach((damage, forged) -> assertThat(
                        fr.verify(problem, forged).accepted())
                .as(damage)
                .isFalse());

        Problem other = Disguises.thickened(problem, 1e-6);
        assertThat(fr.verify(other, sound).accepted()).as("a changed b").isFalse();
        assertThat(fr.verify(other, Forgeries.relabelled(sound, other)).accepted())
                .as("a changed b, under its own fingerprint")
                .isFalse();
    }

    /** Returns a staircase of this degree, or for 0 a sparse problem with rational data. */
    private static Instance instance(int degree, long seed) {
        return degree == 0
                ? Generators.quadraticAssignment(3, seed)
                : Generators.staircase(Staircase.of(4, degree), seed);
    }

    private Reduction reduce(Problem problem) {
        return FacialReduction.on(backend()).reduce(problem, Options.defaults().withSide(Side.PRIMAL));
    }

    private Reduction assertFace(Problem problem, Face face) {
        Reduction reduction = reduce(problem);
        assertThat(reduction.status()).as("status: %s", reduction.reason()).isEqualTo(Status.REDUCED);
        assertThat(reduction.face().ranks()).as("ranks").isEqualTo(face.ranks());
        assertThat(FaceAngle.between(reduction.face(), face, backend()))
                .as("angle to the true face")
                .isLessThan(Reference.FACE_ANGLE);
        return reduction;
    }
}
