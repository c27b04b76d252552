package org.facialreduction.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.facialreduction.cli.Run.fr;

import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.PrintStream;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.facialreduction.api.PathStep;
import org.facialreduction.api.Side;
import org.facialreduction.cli.shell.Console;
import org.facialreduction.cli.shell.Progress;
import org.facialreduction.cli.shell.Words;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class UsageTest {
    static Set<String> commands() {
        return RootCommand.complete().spec().subcommands().keySet();
    }

    @ParameterizedTest
    @MethodSource("commands")
    void everyCommandHasHelpWithExamples(String command) {
        String help = fr(command, "--help").succeeds().out();
        assertThat(help).contains("Usage: fr " + command, "Examples:");
        assertThat(fr("help", command).succeeds().out()).isEqualTo(help);
        assertThat(fr("--help").succeeds().out()).contains("  " + command + " ");
    }

    @Test
    void misuseExitsWithTwo() {
        assertThat(fr().exits(2).err()).contains("Usage: fr");
        fr("redcue").isRefused("fr reduce");
        fr("reduce").isRefused("INPUT", "fr reduce --help");
        fr("reduce", "p", "--jsno").isRefused("--jsno");
        fr("help", "nothing").isRefused("nothing");
    }

    @Test
    void completionKnowsOptionsAndTheirValues() {
        assertThat(fr("completion").succeeds().out())
                .contains("--time-limit", "wei-wolkowicz", "\"ojalgo\"", "\"dual\"");
    }

    @Test
    void backendsMarksTheDefault() {
        assertThat(fr("backends").succeeds().out().lines())
                .hasSize(4)
                .first()
                .asString()
                .matches("openblas +default .*");
        assertThat(fr("backends", "--json").json().findValuesAsText("available"))
                .containsOnly("true");
    }

    @Test
    @Timeout(30)
    void aTerminalGetsOneLineThatIsErasedAtTheEnd() throws InterruptedException {
        ByteArrayOutputStream shown = new ByteArrayOutputStream();
        Console console =
                new Console(InputStream.nullInputStream(), System.out, new PrintStream(shown, true, UTF_8), true);
        try (Progress progress = Progress.start(console, false)) {
            progress.step(new PathStep(Side.DUAL, 2, 7, 1e-5, List.of(1.0)));
            while (!shown.toString(UTF_8).contains("pass 2 (dual), step 7, alpha 1.0e-5")) {
                Thread.sleep(20);
            }
        }
        assertThat(shown.toString(UTF_8)).doesNotContain("\n").endsWith(Progress.ERASE_LINE);
    }

    @ParameterizedTest
    @CsvSource({"0,0", "1,1.0e0", "9.96e-7,1.0e-6", "-1234,-1.2e3", "4.9e-324,4.9e-324", "1e308,1.0e308", "NaN,NaN"})
    void numbersAreRoundedToTwoDigits(double value, String text) {
        assertThat(Words.scientific(value)).isEqualTo(text);
    }

    @Test
    void aLongListLosesItsMiddle() {
        assertThat(Words.list(IntStream.range(0, 20).boxed().toList()))
                .isEqualTo("0, 1, 2, 3, 4, 5, 6, 7, ..., 18, 19");
    }
}
