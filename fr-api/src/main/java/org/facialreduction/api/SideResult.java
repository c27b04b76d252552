package org.facialreduction.api;

import java.util.Optional;
import java.util.OptionalDouble;

/**
 * What a solve found about one side.
 *
 * @param side the side
 * @param status what was established
 * @param value its optimal value, as a {@link Problem} counts it; present if optimal or inaccurate
 * @param attained whether a feasible point has exactly that value, where this is established
 * @param infeasibility the way in which the side is empty, if it is
 * @param farkas the one-step proof that it is empty, if there is one: on the primal side y with A*(y) ⪰ 0 and bᵀy = −1;
 *     on the dual X ⪰ 0 with A(X) = 0 and ⟨C, X⟩ = −1. The other side improves without end along −y, or along X.
 * @param certificate all the evidence on which the status and the bounds rest
 * @param reason why the status is inaccurate or unknown, in words fit to show
 * @param bounds proved bounds on the value, as far as there are any
 * @param proof the problem that the status and the bounds hold for; nothing if nothing is proved
 * @param backwardError how far that problem is from the given one, relative to its rows; 0 if it is that one
 * @param longValue the value with all the digits that were found, which may be more than a double holds
 */
public record SideResult(
        Side side,
        SolveStatus status,
        OptionalDouble value,
        Optional<Boolean> attained,
        Optional<Infeasibility> infeasibility,
        Optional<Witness> farkas,
        Optional<Certificate> certificate,
        Optional<String> reason,
        Bounds bounds,
        Optional<Proof> proof,
        double backwardError,
        Optional<Rational> longValue) {
    /** Makes a result that proves nothing. */
    public SideResult(
            Side side,
            SolveStatus status,
            OptionalDouble value,
            Optional<Boolean> attained,
            Optional<Infeasibility> infeasibility,
            Optional<Witness> farkas,
            Optional<Certificate> certificate,
            Optional<String> reason) {
        this(
                side,
                status,
                value,
                attained,
                infeasibility,
                farkas,
                certificate,
                reason,
                Bounds.NONE,
                Optional.empty(),
                0,
                value.stream()
                        .filter(Double::isFinite)
                        .mapToObj(Rational::ofDouble)
                        .findAny());
    }
}
