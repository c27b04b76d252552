package org.facialreduction.api;

/** One of a problem's two feasible sets. */
public enum Side {
    /** {X ⪰ 0 : A(X) = b}: the primal of the paper and of CSDP, which SDPA calls the dual. */
    PRIMAL,
    /** The linear matrix inequality {y : C − A*(y) ⪰ 0}. */
    DUAL;

    /** Returns the other side. */
    public Side other() {
        return this == PRIMAL ? DUAL : PRIMAL;
    }
}
