package org.facialreduction.packaging;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One lambda of each kind, with each conversion of its arguments and its result. */
public class Specimen implements Supplier<List<Object>> {
    private final double unit = 0.5;

    private interface Doubling {
        int value();

        default int twice() {
            return IntStream.range(0, 2).map(k -> value()).sum();
        }
    }

    private record Hidden(long value) {
        private Object viaNest() {
            return Optional.of(this).map(Specimen::open).orElseThrow();
        }
    }

    private static long open(Hidden hidden) {
        return hidden.value;
    }

    private double scaled(double x) {
        return unit * x;
    }

    @Override
    public List<Object> get() {
        List<Object> seen = new ArrayList<>();
        long wide = seen.size() + (1L << 40);
        int narrow = seen.size() + 3;
        Stream.of("a", "b").forEach(seen::add);
        seen.add(IntStream.of(1, 2).mapToDouble(k -> wide + (narrow - k) + unit).sum());
        seen.add(IntStream.of(1, 2).mapToDouble(this::scaled).sum());
        seen.add(Stream.of(1, 2).map(this::scaled).toList());
        seen.add(Stream.of('a').map(Hidden::new).map(Hidden::viaNest).toList());
        seen.add(Stream.of("abc").mapToDouble(String::length).sum());
        seen.add(IntStream.of(0).map(List.of(7)::get).sum());
        seen.add(IntStream.of(1, 7).filter(List.of(7)::contains).count());
        seen.add(Stream.of(List.of(1)).map(List::isEmpty).toList());
        seen.add(List.of(Stream.of("c").toArray(String[]::new)));
        seen.add(((Doubling) () -> narrow).twice());
        return seen;
    }
}
