package org.facialreduction.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.facialreduction.io.Samples.CLEAN;
import static org.facialreduction.io.Samples.clean;
import static org.facialreduction.io.Samples.gzip;
import static org.facialreduction.io.Samples.read;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.SequenceInputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class SdpaReaderTest {
    private static final String HEADER = "2\n2\n2 -2\n1.5 -20\n";
    private static final String ENTRIES = CLEAN.substring(HEADER.length());
    private static final String DENSE = HEADER + """
            { { {0, 3}, {3, 0} } {-0.25, 0} }
            {
              { { 1, 0 },
                { 0, 0 } }
              { 0, 10 }
            }
            { { {0, 0.1}, {0.1, -1} } {0, 0} }
            """;

    static Stream<String> ordinaryForms() {
        return Stream.of(
                CLEAN,
                CLEAN.strip(),
                CLEAN.replace("\n", "\r\n"),
                CLEAN.replace("\n", "\r"),
                CLEAN.replace("\n", " \n\n\t"),
                CLEAN.replace(' ', '\t'),
                CLEAN.replace(' ', ','),
                CLEAN + "\32",
                "\"caf\u00e9 1 2\n* 3\n" + CLEAN.replace("\n1 1", "\n* between\n\" entries\n1 1"),
                "*Integer programs, relaxed\n" + CLEAN,
                "*" + "long ".repeat(40_000) + "\n" + CLEAN.replace("1 2 2 2", "1" + " ".repeat(200_000) + "2 2 2"),
                "2 = mDIM (was 3)\n2=nBLOCK\n(2, -2) = bLOCKsTRUCT\n{+1.5,-2.0D+01} = c\n" + ENTRIES,
                "2\n2\n2\n-2\n1.5\n\n-20\n" + ENTRIES,
                HEADER + ENTRIES.replaceAll("(?m)^(.+)$", "{$1} * note"),
                CLEAN.replace("2 1 1 2", "2 1 2 1"),
                CLEAN + "2 1 2 1 0.1\n",
                CLEAN + "1 1 2 2 0\n0 1 1 1 -0.0\n",
                CLEAN.replace("0 1 1 2 3\n", "") + "0 1 1 2 3\n",
                CLEAN.replace("0.1", "0.1000000000000000055511151231257827021181583404541015625000000001"),
                CLEAN.replace("1 2 2 2 10", "1.0 2.000e+00 +2 02 1.0d1"),
                DENSE,
                HEADER + DENSE.substring(HEADER.length()).replaceAll("[{},\\s]+", "\n"),
                DENSE.replaceAll("[{},]", " "));
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource
    void ordinaryForms(String text) throws IOException {
        assertThat(read(text).problem()).isEqualTo(clean());
        assertThat(read(text).warnings()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void encodings(String charset) throws IOException {
        for (String mark : new String[] {"", "\ufeff"}) {
            byte[] bytes = (mark + "*\u03b1 \u010a\n" + CLEAN).getBytes(charset);
            assertThat(read(bytes).problem()).isEqualTo(clean());
            assertThat(read(gzip(bytes)).problem()).isEqualTo(clean());
        }
    }

    @Test
    void gzipInSeveralMembersFromASlowPipe() throws IOException {
        var pipe = new SequenceInputStream(
                new ByteArrayInputStream(gzip(HEADER.getBytes(UTF_8))),
                new ByteArrayInputStream(gzip(ENTRIES.getBytes(UTF_8))));
        assertThat(ProblemFile.read(pipe, "-").problem()).isEqualTo(clean());
    }

    @Test
    void theFormatIsToldByTheContent() throws IOException {
        assertThat(read(CLEAN).format()).isEqualTo(Format.SDPA_SPARSE);
        assertThat(read(DENSE).format()).isEqualTo(Format.SDPA_DENSE);
    }

    static Stream<Arguments> faults() {
        return Stream.of(
                arguments("", 1, "empty"),
                arguments("2\n2\n2 -2\n1.5", 4, "cut off"),
                arguments(HEADER, 4, "cut off"),
                arguments("2\n2\n2 -2\n1.5\n" + ENTRIES, 5, "the vector c has only 1 of its 2 numbers"),
                arguments(CLEAN + "2 2 1", 11, "cut off"),
                arguments(CLEAN + "2 2 1 1 1e", 11, "cut off"),
                arguments(HEADER + "0 1 1 2 3.14", 5, "cut off"),
                arguments(HEADER + "0 1 1 2\n", 5, "value is missing"),
                arguments(CLEAN + "3 1 1 1 1\n", 11, "matrix number '3' is out of range"),
                arguments(CLEAN + "1 3 1 1 1\n", 11, "block number '3' is out of range"),
                arguments(CLEAN + "1 1 0 1 1\n", 11, "row '0' is out of range"),
                arguments(CLEAN + "1 1 1 4294967297 1\n", 11, "column '4294967297' is out of range"),
                arguments(CLEAN + "1 1 1.5 1 1\n", 11, "whole number"),
                arguments(CLEAN + "1 2 1 2 1\n", 11, "off the diagonal"),
                arguments(CLEAN + "1 1 2 2 NaN\n", 11, "must be finite"),
                arguments(CLEAN + "1 1 2 2 1e999\n", 11, "too large"),
                arguments(CLEAN + "1 1 2 2 1" + "0".repeat(100_000), 11, "longer than"),
                arguments(CLEAN + "1 1 2 2 \33[2J\n", 11, "'?'"),
                arguments(CLEAN + "1 1 2 2 2*3\n", 11, "'2*3'"),
                arguments(CLEAN + "1 1 1 1 1\n", 11, "line 7 and line 11"),
                arguments(CLEAN + "1 1 2 2 0\n1 1 2 2 5\n", 12, "line 11 and line 12"),
                arguments(CLEAN + "2 1 2 1 0.2\n", 11, "mirror image differ, on line 9 and line 11"),
                arguments(CLEAN + "2 1 2 1 0.1\n2 1 2 1 0.1\n", 12, "line 11 and line 12"),
                arguments(CLEAN.replace("1.5", "1,5"), 4, "decimal comma"),
                arguments(CLEAN.replace("2 3\n", "2 3,5\n"), 5, "decimal comma"),
                arguments(CLEAN.replace("\n", "\r\n").replace("0.1", "0,1"), 9, "decimal comma"),
                arguments(CLEAN + "*INTEGER\n*1\n", 11, "*INTEGER"),
                arguments(CLEAN + "-1 2 1 1 1\n", 11, "indicator constraints"),
                arguments(CLEAN + "*RANK1\n*1\n", 11, "*RANK1"),
                arguments(CLEAN.replace("2 -2\n", "2 0\n"), 3, "size 0"),
                arguments(CLEAN.replace("2 -2\n", "2 -2 4\n"), 3, "after the 2 block sizes"),
                arguments("1\n1\n2000000000\n1\n", 3, "2097151"),
                arguments("1\n1\n-2000000000\n1\n", 3, "2097151"),
                arguments("2000000000\n1\n1\n1\n", 1, "2097151"),
                arguments(DENSE.replace("{3, 0}", "{4, 0}"), 5, "not symmetric"),
                arguments(DENSE + "1\n", 12, "after the last"),
                arguments(DENSE.substring(0, DENSE.indexOf("0.1")), 11, "cut off"));
    }

    @ParameterizedTest(name = "{2}")
    @MethodSource
    void faults(String text, int line, String cause) {
        assertThatThrownBy(() -> read(text))
                .isInstanceOf(FormatException.class)
                .hasMessageStartingWith("input:" + line + ": ")
                .hasMessageContaining(cause);
    }

    @ParameterizedTest
    @ValueSource(strings = {"1 1 1 1 1\n", "0 0 0 0 0\n"})
    void rowsOfFiveNumbersAreNotEntries(String row) throws IOException {
        ProblemFile file = read("1\n1\n5\n1\n" + row.repeat(10));
        assertThat(file.format()).isEqualTo(Format.SDPA_DENSE);
        assertThat(file.problem().constraints().get(0).get(0, 4, 2)).isEqualTo(row.charAt(0) - '0');
        assertThat(file.warnings()).singleElement().asString().contains("read as dense");
    }

    private static ProblemFile readWith(String text, ReadOption option) throws IOException {
        return ProblemFile.read(new ByteArrayInputStream(text.getBytes(UTF_8)), "input", Set.of(option));
    }

    @Test
    void marksAreDroppedOnRequest() throws IOException {
        assertThat(readWith(CLEAN + "*INTEGER\n*1\n*RANK1\n*1\n", ReadOption.RELAX)
                        .problem())
                .isEqualTo(clean());
    }

    @Test
    void theRestOfTheLineOfCIsIgnoredWithAWarning() throws IOException {
        ProblemFile file = read(CLEAN.replace("-20", "-20 1 1"));
        assertThat(file.problem()).isEqualTo(clean());
        assertThat(file.warnings()).singleElement().asString().startsWith("input:4: ");
    }

    @Test
    void whatCsdpReadsIsReadOnRequest() throws IOException {
        String entries =
                ENTRIES.replace("3\n", "3 ").replace("2 2 10", "2\n2 10") + "1 1 1 1 0\n1 2 1 2 0\n*INTEGER\nend\n";
        ProblemFile file = readWith("2 9\n2\n2 -2 4\n1.5 -20\n" + entries, ReadOption.AS_CSDP);
        assertThat(file.problem()).isEqualTo(clean());
        assertThat(file.warnings()).hasSize(3);
    }

    @Test
    void aCutAtALineEndIsSuspected() throws IOException {
        assertThat(read(HEADER + "0 1 1 2 3\n").warnings())
                .singleElement()
                .asString()
                .contains("1 to 2", "cut off");
    }

    @Test
    void aCutGzipIsRefused() throws IOException {
        byte[] whole = gzip(CLEAN.getBytes(UTF_8));
        assertThatThrownBy(() -> read(Arrays.copyOf(whole, whole.length - 3)))
                .hasMessage("input: the gzip data is cut off");
    }

    @Test
    void whatIsNoFileIsNamed(@TempDir Path folder) {
        assertThatThrownBy(() -> ProblemFile.read(folder)).hasMessageContaining("is a directory");
        assertThatThrownBy(() -> ProblemFile.read(folder.resolve("x"))).hasMessageEndingWith("x: no such file");
    }
}
