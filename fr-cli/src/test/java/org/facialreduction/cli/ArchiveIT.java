package org.facialreduction.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.BufferedReader;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import org.facialreduction.cli.shell.Progress;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The archive as users get it: its launchers, and the jars in its lib/. */
@DisabledOnOs(OS.WINDOWS)
class ArchiveIT extends Workspace {
    private static Installation shared;

    @BeforeAll
    static void unpack(@TempDir Path scratch) throws Exception {
        shared = Installation.in(scratch);
    }

    private Run shell(String script) throws Exception {
        return shared.shell(folder, script);
    }

    @Test
    void runsThroughALinkWithoutAWarning() throws Exception {
        Files.createSymbolicLink(file("link"), folder.relativize(shared.home().resolve("bin/fr")));
        assertThat(shell("./link --version").succeeds().out()).isEqualTo("fr " + Installation.VERSION + "\n");
        staircase(2);
        Run run =
                shell("./link reduce stairs.dat-s -o r.mat.gz --json >first; ./link compare r.mat.gz --json; rm link");
        assertThat(run.succeeds().json().findValuesAsText("status")).hasSize(4).containsOnly("strictly-feasible");
        assertThat(Run.parse(Files.readString(file("first"))).get("backend").asText())
                .isEqualTo("ejml");
    }

    @Test
    void everyBackendCanBeNamed() throws Exception {
        staircase(1);
        Run run = shell("fr reduce stairs.dat-s --backend mtj; fr reduce --backend=ejml stairs.dat-s")
                .succeeds();
        assertThat(run.out()).contains("on mtj", "on ejml");
        shell("fr reduce stairs.dat-s --backend mkl").isRefused("openblas", "ojalgo", "ejml", "mtj");
    }

    @ParameterizedTest
    @ValueSource(strings = {"LC_ALL=C", "LANG=xx_XX.UTF-8", "LANG=C.UTF-8 LC_TIME=xx_XX.UTF-8"})
    void opensAFileWhoseNameIsNotAsciiWithoutALocaleForIt(String locale) throws Exception {
        file("p", ZERO_CORNER);
        Run run = shell("name=$(printf 'caf\\303\\251 *'); cp p \"$name\"; env -u LC_ALL -u LC_CTYPE " + locale
                + " fr reduce \"$name\"; rm \"$name\"");
        assertThat(run.succeeds().out()).startsWith("café *: reduced");
    }

    @ParameterizedTest
    @ValueSource(strings = {"LC_ALL=C", "LANG=xx_XX.UTF-8"})
    void worksBehindALinkToAFolderWhoseNameIsNotAscii(String locale) throws Exception {
        file("p", ZERO_CORNER);
        Run run = shell("name=$(printf 'caf\\303\\251'); trap 'rm -r \"$name\" link' EXIT; mkdir \"$name\";"
                + " ln -s \"$name\" link; cp p link; (cd link; env -u LC_ALL -u LC_CTYPE " + locale
                + " fr reduce p -o r; test -s r)");
        assertThat(run.succeeds().out()).startsWith("p: reduced");
    }

    @Test
    void theClassDataArchiveIsUsedButNeverNeeded() throws Exception {
        file("p", ZERO_CORNER);
        Run traced = shell("FR_JAVA_OPTS=-Xlog:class+load fr reduce p").succeeds();
        assertThat(traced.out().lines().filter(line -> line.contains(".ReduceCommand ")))
                .singleElement()
                .asString()
                .endsWith("shared objects file");
        Run damaged = shell("""
                mkdir cache
                for archive in "$FR_CACHE"/fr-*.???; do echo rubbish >"cache/${archive##*/}"; done
                FR_CACHE=cache fr reduce p --json
                """);
        assertThat(damaged.succeeds().json().get("steps").asInt()).isEqualTo(1);
        assertThat(shell("FR_CACHE=p/unwritable fr reduce p --json")
                        .succeeds()
                        .json()
                        .get("steps")
                        .asInt())
                .isEqualTo(1);
    }

    @Test
    void theJarsAreTheOnesThatWereTested() throws Exception {
        for (String module : List.of("fr-api", "fr-check", "fr-core", "fr-io", "fr-backend-openblas", "fr-cli")) {
            String jar = module + "-" + Installation.VERSION + ".jar";
            assertThat(shared.home().resolve("lib/" + jar))
                    .hasSameBinaryContentAs(Installation.ROOT.resolve(module + "/target/" + jar));
        }
    }

    @Test
    void runsAsAModule() throws Exception {
        assertThat(shell("FR_CACHE=off FR_JAVA_OPTS=-XshowSettings:properties fr --version")
                        .exits(0)
                        .err())
                .contains("jdk.module.main = org.facialreduction.cli");
    }

    @ParameterizedTest
    @CsvSource({"solve tiny, 1", "solve tiny --tolerance 1e-6, 4", "solve tiny --exact, 4", "reduce -o tiny large, 4"})
    void onlyATinyRunGoesWithoutTheOptimisingCompiler(String line, int level) throws Exception {
        file("tiny", PINNED_LMI);
        file("large", "* a comment\n".repeat(2000) + PINNED_LMI);
        Run run = shell("FR_CACHE=off FR_JAVA_OPTS=-XX:+PrintFlagsFinal fr " + line);
        assertThat(run.out() + run.err()).containsPattern("TieredStopAtLevel += " + level + " ");
    }

    /** Each of the two loads a native library, and Java 17 has one lock for that. */
    @Test
    void inflatingTheInputWhileOpenBlasLoadsNeverHangs() throws Exception {
        shell("fr generate staircase --degree 1 --rank 20 -o p.mat").succeeds();
        assertThat(Files.size(file("p.mat"))).isGreaterThan(1 << 13);
        Run run = shell("for k in $(seq 12); do fr reduce p.mat --json; done | grep -c openblas");
        assertThat(run.succeeds().out()).isEqualTo("12\n");
    }

    @Test
    void aNativeLibraryThatHasMovedIsFoundAgain() throws Exception {
        shell("fr generate staircase --degree 1 --rank 20 -o p.dat-s").succeeds();
        Run run = shell("""
                cp -R "$FR_CACHE" cache
                for options in cache/*.native; do echo -Dfr.openblas.files=/gone/libjniopenblas.so >"$options"; done
                FR_CACHE=cache fr reduce p.dat-s
                """);
        assertThat(run.succeeds().out()).contains("on openblas");
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aNativeLibraryThatIsCutShortIsUnpackedAgain() throws Exception {
        Run run = shell("""
                export FR_CACHE=cache FR_JAVA_OPTS=-Dorg.bytedeco.javacpp.cachedir=$PWD/natives
                fr generate staircase --degree 1 --rank 20 -o p.dat-s >/dev/null
                for name in libopenblas.so.0 libjniopenblas.so; do
                  truncate -s 100000 "$(find natives -name $name)"
                  fr reduce p.dat-s --json | grep -c openblas
                done
                """);
        assertThat(run.succeeds().out()).isEqualTo("1\n1\n");
    }

    @Test
    void compatCsdpNeverCallsAProblemInfeasibleBecauseItCannotStart() throws Exception {
        file("p", PINNED_LMI);
        String csdp = "'" + shared.home().resolve("compat/csdp") + "'";
        for (String setting : List.of("JAVA_OPTS=-XX:+UseConcMarkSweepGC", "FR_CACHE=off JAVA_TOOL_OPTIONS=-Xmx1")) {
            Run run = shell(setting + " " + csdp + " p s").exits(206);
            assertThat(run.out()).startsWith("fr: Java cannot start with the options -X");
            assertThat(run.err()).isEmpty();
        }
        assertThat(shell("cp " + csdp + " copy; ./copy p s").exits(206).out()).contains("do not copy");
    }

    @Test
    void inAPathWithSpacesTheJarsInLibDecideTheBackends(@TempDir Path scratch) throws Exception {
        Installation own = Installation.in(scratch.resolve("my programs"));
        Path lib = own.home().resolve("lib");
        String reduce = "FR_CACHE=off fr reduce ../examples/qap6.dat-s --json";

        assertThat(own.shell(lib, "fr reduce ../examples/qap6.dat-s").succeeds().out())
                .contains("on openblas");

        for (String jar : List.of("mtj-*", "ejml-core-*", "openblas-*[0-9].[0-9][0-9].jar")) {
            own.shell(lib, "mv " + jar + " ..; fr backends").isRefused("has fr-backend-", "in or out together");
            own.shell(lib, "mv ../*.jar .").succeeds();
        }

        Run fallback = own.shell(lib, "rm openblas-*-*-*-*.jar; " + reduce).exits(0);
        assertThat(fallback.err()).containsOnlyOnce("fr: warning: ").contains("openblas cannot load", "using ojalgo");
        assertThat(fallback.json().get("backend").asText()).isEqualTo("ojalgo");

        Run fewer = own.shell(lib, "mv *openblas* javacpp* *ojalgo* *ejml* ..; " + reduce)
                .succeeds();
        assertThat(fewer.json().get("backend").asText()).isEqualTo("mtj");

        Run more = own.shell(lib, "mv ../*ejml* .; FR_CACHE=off fr backends --json")
                .succeeds();
        assertThat(more.json().findValuesAsText("id")).containsExactlyInAnyOrder("ejml", "mtj");

        own.shell(lib, "rm fr-backend-*; " + reduce).isRefused("no backend is installed", "into lib/");
    }

    @ParameterizedTest
    @ValueSource(strings = {"1.8.0_402", "9", "11.0.22", "16.0.2"})
    void anOldJavaIsNamed(String version) throws Exception {
        Files.createDirectories(file("old/bin"));
        Path java = file("old/bin/java", "#!/bin/sh\necho 'openjdk version \"" + version + "\"' >&2\n");
        assertThat(java.toFile().setExecutable(true)).isTrue();
        assertThat(shell("JAVA_HOME=old FR_CACHE=cache fr --version").exits(1).err())
                .startsWith("fr: needs Java 17 or later");
    }

    @Test
    void aJvmThatCannotStartKeepsOffStandardOutput() throws Exception {
        Run run = shell("FR_JAVA_OPTS=-Xmx1 fr --version").exits(1);
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).contains("heap");
    }

    @Test
    @Timeout(60)
    void aSignalErasesTheLineOfProgress() throws Exception {
        String launcher = shared.home().resolve("bin/fr").toString();
        ProcessBuilder builder = shared.process(folder, List.of(launcher, "reduce", "-"));
        builder.environment().put("FR_JAVA_OPTS", "-Dfr.terminal=true");
        Process process = builder.start();
        try (InputStream err = process.getErrorStream()) {
            assertThat(err.readNBytes(2 * Progress.ERASE_LINE.length()))
                    .asString()
                    .contains(" s] ");
            process.toHandle().destroy();
            assertThat(err.readAllBytes()).asString().endsWith(Progress.ERASE_LINE);
        } finally {
            process.destroy();
        }
    }

    @Test
    void whatCannotFitIsRefusedInASmallHeap() throws Exception {
        file("header", "1\n1\n2000000000\n1\n1 1 1 1 1\n");
        shell("FR_JAVA_OPTS=-Xmx256m fr reduce header -o r").isRefused("header:3:", "2000000000");
        assertThat(files()).containsExactly("header");
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void fitsUnderALimitOnTheAddressSpace() throws Exception {
        String solve = "FR_CACHE=off fr solve '" + shared.home().resolve("examples/qap6.dat-s") + "' --json";
        JsonNode result = shell("ulimit -v 2000000; " + solve).succeeds().json();
        assertThat(result.get("status").asText()).isEqualTo("optimal");
        assertThat(result.get("backend").asText()).isEqualTo("openblas");
        shell("ulimit -v 300000; " + solve).isRefused("ulimit -v");
        shell("ulimit -v 2000000; FR_JAVA_OPTS=-Xmx2g " + solve).isRefused("ulimit -v", "heap of 2048 MB");
        assertThat(files()).isEmpty();
    }

    @Test
    void theRehearsalTakesTheUsersOptionsAndLeavesOnlyItsArchive() throws Exception {
        Run run = shell("_JAVA_OPTIONS=-XX:+UseG1GC FR_JAVA_OPTS=-Dorg.bytedeco.javacpp.cachedir=natives FR_CACHE=cache"
                + " fr --version; find cache -mindepth 1 ! -empty | sort");
        String archive = "cache/fr-\\d+\\." + (Runtime.version().feature() >= 25 ? "aot" : "jsa");
        assertThat(run.exits(0).out()).matches("fr .*\n" + archive + "\n" + archive + "\\.native\n");
        assertThat(file("natives")).isNotEmptyDirectory();
    }

    @Test
    void compatCsdpLoadsNeitherANativeLibraryNorTheParserForATinyProblem() throws Exception {
        file("p", PINNED_LMI);
        Files.createSymbolicLink(file("csdp"), shared.home().resolve("compat/csdp"));
        assertThat(shell("FR_CACHE=off FR_JAVA_OPTS=-Xlog:class+load ./csdp p s")
                        .succeeds()
                        .out())
                .contains("Success: SDP solved", "Dual objective value: 6.0000000e+00")
                .doesNotContain("org.bytedeco", "] picocli.", "com.fasterxml");
        assertThat(shell("JAVA_HOME=nowhere ./csdp p s").exits(206).err()).isEmpty();
        Files.delete(file("csdp"));
    }

    @Test
    void anotherBackendsJarIsNamedIfBroken(@TempDir Path scratch) throws Exception {
        Installation own = Installation.in(scratch);
        Path lib = own.home().resolve("lib");
        String reduce = "FR_CACHE=off fr reduce ../examples/qap6.dat-s";
        assertThat(own.shell(lib, "mv fr-backend-mtj-*.jar fr-backend-mine.jar; " + reduce)
                        .succeeds()
                        .out())
                .contains("on openblas");
        try (JarOutputStream jar = new JarOutputStream(Files.newOutputStream(lib.resolve("fr-backend-mine.jar")))) {
            jar.putNextEntry(new JarEntry("META-INF/services/org.facialreduction.spi.BackendProvider"));
            jar.write("mine.Provider\n".getBytes(UTF_8));
            jar.putNextEntry(new JarEntry("mine/Provider.class"));
        }
        own.shell(lib, reduce).isRefused("a backend's jar is broken", "mine");
    }

    @Test
    void doesNotWriteOverARedirectedInput() throws Exception {
        Path problem = file("p", ZERO_CORNER);
        shell("fr reduce - -o p <p").isRefused("is an input");
        assertThat(problem).hasContent(ZERO_CORNER);
    }

    @Test
    @Timeout(60)
    void aSignalLeavesNoFileBehind() throws Exception {
        Path old = file("r.dat-s", "old");
        String launcher = shared.home().resolve("bin/fr").toString();
        List<String> command =
                List.of(launcher, "reduce", "-", "-o", "r.dat-s", "--certificate", "c.json", "--progress");
        Process process = shared.process(folder, command).start();
        try (BufferedReader progress = process.errorReader()) {
            assertThat(progress.readLine()).endsWith("reading");
        } finally {
            process.toHandle().destroy();
        }
        assertThat(process.waitFor()).isEqualTo(128 + 15);
        assertThat(files()).containsExactly("r.dat-s");
        assertThat(old).hasContent("old");
    }
}
