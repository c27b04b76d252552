package org.facialreduction.core.face.path;

import org.facialreduction.api.Side;
import org.facialreduction.core.cone.Blocks;

/**
 * A matrix near the rows' kernel and one in their span. On the primal side the first is the point and the second the
 * exposing vector; on the dual side they change roles.
 *
 * @param x near the kernel
 * @param y the coefficients of z
 * @param z in the span
 */
@SuppressWarnings("ArrayRecordComponent")
public record Pair(Blocks x, double[] y, Blocks z) {
    public Blocks point(Side side) {
        return side == Side.PRIMAL ? x : z;
    }

    public Blocks exposing(Side side) {
        return side == Side.PRIMAL ? z : x;
    }
}
