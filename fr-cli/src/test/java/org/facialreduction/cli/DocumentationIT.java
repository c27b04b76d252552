package org.facialreduction.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs the examples in README.md and docs/. Each page gets a folder of its own, which has {@code ./fr} and {@code
 * examples/}.
 *
 * <ul>
 *   <li>The fences marked exactly {@code sh} are one script, which must succeed. Lines that start with {@code mvn} are
 *       left out, since they are what runs this test.
 *   <li>The fences marked exactly {@code java} are then the statements of one program, with fr's packages imported. A
 *       line such as {@code System.out.println(x); // prints 3} must print that.
 *   <li>Any other fence, such as {@code text}, {@code console} or {@code java fragment}, is not run.
 * </ul>
 */
@DisabledOnOs(OS.WINDOWS)
class DocumentationIT {
    private static final String IMPORTS = Stream.of("api", "spi", "core", "core.generate", "core.paper", "io")
            .map(name -> "import org.facialreduction." + name + ".*;")
            .collect(Collectors.joining(" ", "import java.nio.file.*; import java.time.*; import java.util.*; ", "\n"));

    private static Installation installation;

    @BeforeAll
    static void unpack(@TempDir Path scratch) throws Exception {
        installation = Installation.in(scratch);
    }

    static List<String> pagesWithExamples() throws IOException {
        List<String> pages = new ArrayList<>();
        try (Stream<Path> docs = Files.list(Installation.ROOT.resolve("docs"))) {
            for (Path page : Stream.concat(Stream.of(Installation.ROOT.resolve("README.md")), docs.sorted())
                    .toList()) {
                if (page.toString().endsWith(".md")
                        && Files.exists(page)
                        && !(code(page, "sh") + code(page, "java")).isEmpty()) {
                    pages.add(Installation.ROOT.relativize(page).toString());
                }
            }
        }
        return pages;
    }

    @ParameterizedTest
    @MethodSource("pagesWithExamples")
    void theExamplesRun(String name, @TempDir Path folder) throws Exception {
        Path page = Installation.ROOT.resolve(name);
        String home = installation.home().toString();
        installation.run(folder, List.of("cp", "-R", home + "/examples", ".")).exits(0);
        Files.writeString(folder.resolve("fr"), "#!/bin/sh\nexec fr \"$@\"\n");
        assertThat(folder.resolve("fr").toFile().setExecutable(true)).isTrue();

        String script = code(page, "sh").replaceAll("(?m)^mvn .*$", "");
        for (String solver : List.of("csdp", "sdpa")) {
            if (Pattern.compile("(?m)(^|&& )" + solver + " ").matcher(script).find()) {
                assumeTrue(
                        installation.shell(folder, "command -v " + solver).status() == 0, solver + " is not installed");
            }
        }
        installation.shell(folder, script).exits(0);

        String statements = code(page, "java");
        if (!statements.isEmpty()) {
            runJava(statements, folder);
        }
    }

    private static void runJava(String statements, Path folder) throws Exception {
        String imports =
                statements.lines().filter(line -> line.startsWith("import ")).collect(Collectors.joining("\n"));
        Files.writeString(
                folder.resolve("Example.java"),
                IMPORTS + imports + "\nclass Example { public static void main(String[] args) throws Exception {\n"
                        + statements.replaceAll("(?m)^import .*$", "") + "}}\n");
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        String jars = installation.home().resolve("lib") + "/*";
        Run run = installation
                .run(folder, List.of(java, "-Dfile.encoding=UTF-8", "-cp", jars, "Example.java"))
                .exits(0);
        Pattern.compile("// prints (.*)").matcher(statements).results().forEach(promise -> assertThat(
                        run.out().lines())
                .contains(promise.group(1)));
    }

    private static String code(Path page, String language) throws IOException {
        return Pattern.compile("(?ms)^```" + language + "\n(.*?)^```$")
                .matcher(Files.readString(page))
                .results()
                .map(fence -> fence.group(1))
                .collect(Collectors.joining());
    }
}
