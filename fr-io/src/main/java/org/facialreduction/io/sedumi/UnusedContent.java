package org.facialreduction.io.sedumi;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.facialreduction.io.FormatException;
import org.facialreduction.io.stream.Input;

/** Finds what a MAT-file holds beside SeDuMi's problem, and may have been meant as part of it. */
final class UnusedContent {
    /** What is saved with a problem after it has been solved. */
    private static final Set<String> OF_A_RUN = Set.of("x", "y", "z", "info", "pars");

    /** YALMIP writes these for every problem. They ask for nothing while they are the blocks' orders. */
    private static final Set<String> RANKS = Set.of("K.rank", "K.dualrank");

    private static final int MOST_NAMED = 8;

    private UnusedContent() {}

    /** SparseCoLO's J asks for Ax − b in a cone, where J.f counts the equations. */
    static void refuseRowCones(MatVariables variables) throws FormatException {
        for (String name : variables.withContent()) {
            if (name.startsWith("J.") && !name.equals("J.f")) {
                throw variables.error(Input.quote(name) + " asks for Ax - b in a cone J, as SparseCoLO does, which is"
                        + " not supported; give those rows slack variables in K, and save the problem without J");
            }
        }
    }

    /** Returns a warning that names what is passed over, and any vector that may be among it under another name. */
    static Optional<String> warning(MatVariables variables, Set<String> used) throws FormatException {
        Set<String> unused = new TreeSet<>();
        for (String name : variables.withContent()) {
            if (!used.contains(name) && !OF_A_RUN.contains(name) && !isFullRank(variables, name)) {
                unused.add(name);
            }
        }
        if (unused.isEmpty()) {
            return Optional.empty();
        }
        List<String> named = unused.stream().limit(MOST_NAMED).map(Input::quote).toList();
        String ignored = String.join(", ", named)
                + (unused.size() > MOST_NAMED ? " and " + (unused.size() - MOST_NAMED) + " more" : "")
                + (unused.size() == 1 ? " is" : " are") + " ignored";
        List<String> causes = new ArrayList<>();
        if (!variables.names().contains("b") && !variables.names().contains("B")) {
            causes.add("there is no b, so the right-hand side is zero");
        }
        if (!variables.names().contains("c") && !variables.names().contains("C")) {
            causes.add("there is no c, so the cost is zero");
        }
        causes.add(ignored + ": the problem is read from one each of A or At, b and c, and SeDuMi's fields of K");
        return Optional.of(String.join("; ", causes));
    }

    private static boolean isFullRank(MatVariables variables, String name) throws FormatException {
        MatArray ranks = RANKS.contains(name) ? variables.numbers(name) : null;
        MatArray orders = variables.array("K.s");
        if (ranks == null || orders == null || ranks.entryCount() > orders.entryCount()) {
            return false;
        }
        // Scalars that were made blocks of order 1 come first, and have no rank.
        int first = orders.entryCount() - ranks.entryCount();
        for (int k = 0; k < ranks.entryCount(); k++) {
            if (ranks.value(k) < orders.value(first + k)) {
                return false;
            }
        }
        return true;
    }
}
