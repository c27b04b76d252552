package org.facialreduction.io.cbf;

import java.util.Arrays;
import java.util.List;

/** The variables or the rows of a model: domains whose coordinates are numbered through, in order. */
final class Axis {
    private final List<Domain> domains;
    private final long[] starts;

    Axis(List<Domain> domains) {
        this.domains = List.copyOf(domains);
        this.starts = new long[domains.size() + 1];
        for (int d = 0; d < domains.size(); d++) {
            starts[d + 1] = starts[d] + domains.get(d).dimension();
        }
    }

    List<Domain> domains() {
        return domains;
    }

    Axis dual() {
        return new Axis(domains.stream().map(Domain::dual).toList());
    }

    long start(int domain) {
        return starts[domain];
    }

    int domainAt(long index) {
        int found = Arrays.binarySearch(starts, index);
        return found >= 0 ? found : -found - 2;
    }

    /** Returns the number of coordinates in domains of another kind than this. */
    long dimensionWithout(Domain.Kind kind) {
        return domains.stream()
                .filter(domain -> domain.kind() != kind)
                .mapToLong(Domain::dimension)
                .sum();
    }
}
