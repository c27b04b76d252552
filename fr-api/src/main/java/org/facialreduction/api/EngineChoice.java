package org.facialreduction.api;

import java.util.Locale;

/** The engine that a solve runs. The same checker judges them all, so a poor choice costs time and never the answer. */
public enum EngineChoice {
    /** The one that is foreseen to be the quickest, and the next if that stalls. */
    AUTO,
    /** The interior-point method, with more digits where it needs them. */
    INTERIOR,
    /** X as a factor, for large blocks with few constraints and a solution of low rank. */
    LOW_RANK,
    /** Projections on the cone and on the equations in turn, for very many constraints. */
    SPLITTING;

    /** Returns the name that the command and a result use, such as {@code low-rank}. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
