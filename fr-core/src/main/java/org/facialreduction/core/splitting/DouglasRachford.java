package org.facialreduction.core.splitting;

import org.facialreduction.core.dense.Vectors;
import org.facialreduction.core.face.path.Pair;

/**
 * Douglas and Rachford's splitting, which is ADMM. One vector w holds both x = Π(w) and z = x − w. A step projects x + z − c on
 * the equations, and moves w by what that differs from x.
 */
final class DouglasRachford implements Iteration {

    /** Over-relaxation; any factor below 2 converges. */
    private static final double RELAXATION = 1.6;

    private final Model model;

    private final Anderson anderson;
    private double[] w;

    /** The multipliers of the last projection, so that the next only solves for their change. */
    private final double[] y;

    DouglasRachford(Model model, Pair from) {

        this.model = model;
        anderson = new Anderson(model.space);
        w = Vectors.addScaled(from.x().clone(), -1, from.z());
        y = model.nearestDual(from.z());
    }

    @Override
    public Pair round() {
        Pair at = step();
        for (int k = 1; k < STEPS_PER_ROUND; k++) {
            at = step();
        }
        return at;
    }

    private Pair step() {
        double[] x = ConeProjection.of(model.space, w);
        double[] z = Vectors.addScaled(x.clone(), -1, w);
        double[] u = Vectors.addScaled(Vectors.addScaled(x.clone(), 1, z), -1, model.slack(y));
        Vectors.addScaled(y, 1, model.equations.project(u, model.b));
        w = anderson.next(w, Vectors.scaled(RELAXATION, Vectors.addScaled(u, -1, x)));
        return new Pair(x, z);
    }
}
