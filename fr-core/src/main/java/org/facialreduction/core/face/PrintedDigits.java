package org.facialreduction.core.face;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.facialreduction.api.Problem;
import org.facialreduction.core.sparse.Fractions;

/** Sees whether a problem's numbers were cut short when they were printed. */
final class PrintedDigits {
    /** Numbers with fewer digits than this were meant, and those with more than the next have only round-off. */
    private static final int FEWEST = 6;

    private static final int MOST = 14;

    /** A printed number's last digit, and what sums and eigenvalues make of it, cost this many digits. */
    private static final int LOST = 2;

    /** So many numbers show the format. */
    private static final int SAMPLE = 5_000;

    private PrintedDigits() {}

    /** Returns which accuracy to try, if the longest numbers other than integers and fractions have 6 to 14 digits. */
    static Optional<String> advice(Problem problem) {
        DoubleStream entries = Stream.concat(Stream.of(problem.objective()), problem.constraints().stream())
                .flatMapToDouble(a -> IntStream.range(0, a.entryCount()).mapToDouble(a::value));
        int digits = DoubleStream.concat(Arrays.stream(problem.rightHandSide()), entries)
                .filter(x -> x != Math.rint(x) && (float) x != x)
                .limit(SAMPLE)
                .filter(x -> !Fractions.isSimple(x))
                .mapToInt(x -> BigDecimal.valueOf(x).stripTrailingZeros().precision())
                .max()
                .orElse(0);
        return digits < FEWEST || digits > MOST
                ? Optional.empty()
                : Optional.of("the numbers have " + digits + " digits at most: if they were rounded, try --accuracy 1e-"
                        + (digits - LOST));
    }
}
