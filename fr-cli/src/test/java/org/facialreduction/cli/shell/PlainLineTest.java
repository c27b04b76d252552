package org.facialreduction.cli.shell;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;

class PlainLineTest {
    private static final List<String> WORDS = List.of(
            "a.dat-s",
            "b c",
            "",
            "dir/",
            "1e-3",
            "1d",
            "-1",
            "-",
            "--",
            "true",
            "dual",
            "'q'",
            "@f",
            "x=y",
            "-o",
            "-ox",
            "--output",
            "--out",
            "--output=z",
            "--eps",
            "--side",
            "--json",
            "--json=false",
            "-h");

    private static final class Sample extends Command {
        private final List<Supplier<?>> values = List.of(
                parameter("INPUT", Path.class, ""),
                option("-o --output FILE", Path.class, ""),
                option("--eps EPS", Double.class, "1e-8", ""),
                choice("--side SIDE", List.of("dual"), ""));
        private final BooleanSupplier json = flag("--json", "");

        Sample() {
            super("sample", "");
        }

        List<Object> seen() {
            List<Object> seen = new ArrayList<>(List.of(json.getAsBoolean()));
            values.forEach(value -> seen.add(value.get()));
            return seen;
        }

        @Override
        public ExitStatus run(Console console) {
            return ExitStatus.DONE;
        }
    }

    @Test
    void whateverItTakesMeansWhatItDoesToPicocli() {
        Random random = new Random(1);
        int taken = 0;
        for (int k = 0; k < 50_000; k++) {
            List<String> words = random.ints(random.nextInt(7), 0, WORDS.size())
                    .mapToObj(WORDS::get)
                    .toList();
            Sample plain = new Sample();
            if (plain.readPlainly(words) && (words.size() > 1 || k < 1000)) {
                Sample parsed = new Sample();
                Converters.registerWith(new CommandLine(parsed.spec()))
                        .setExpandAtFiles(false)
                        .parseArgs(words.toArray(String[]::new));
                assertThat(plain.seen()).as("%s", words).isEqualTo(parsed.seen());
                taken++;
            }
        }
        assertThat(taken).isGreaterThan(300);
    }

    @Test
    void theUsualLineNeedsNoPicocli() {
        assertThat(new Sample().readPlainly(List.of("a.dat-s", "-o", "b", "--json", "--eps", "1e-3", "--side", "dual")))
                .isTrue();
    }
}
