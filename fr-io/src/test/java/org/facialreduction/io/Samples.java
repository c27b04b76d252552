package org.facialreduction.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.zip.GZIPOutputStream;
import org.facialreduction.api.Block;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Problem;

/** Problems and files for the tests. */
final class Samples {
    static final String CLEAN = """
            2
            2
            2 -2
            1.5 -20
            0 1 1 2 3
            0 2 1 1 -0.25
            1 1 1 1 1
            1 2 2 2 10
            2 1 1 2 0.1
            2 1 2 2 -1
            """;

    private Samples() {}

    /** Returns what {@link #CLEAN} means. */
    static Problem clean() {
        Problem.Builder p = Problem.builder(Block.semidefinite(2), Block.nonnegative(2));
        return p.minimize(p.matrix().add(0, 0, 1, -3).add(1, 0, 0, 0.25).build())
                .constrain(p.matrix().add(0, 0, 0, 1).add(1, 1, 1, 10).build(), 1.5)
                .constrain(p.matrix().add(0, 0, 1, 0.1).add(0, 1, 1, -1).build(), -20)
                .build();
    }

    static ProblemFile read(String text) throws IOException {
        return read(text.getBytes(ISO_8859_1));
    }

    static ProblemFile read(byte[] bytes) throws IOException {
        return ProblemFile.read(new ByteArrayInputStream(bytes), "input");
    }

    static byte[] write(Problem problem, Format format) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        ProblemFile.write(problem, format, bytes);
        return bytes.toByteArray();
    }

    static byte[] gzip(byte[] bytes) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream stream = new GZIPOutputStream(packed)) {
            stream.write(bytes);
        }
        return packed.toByteArray();
    }

    static Path shared(String name) {
        Path file = Path.of(System.getProperty("fr.problems", "absent"), name);
        assumeTrue(Files.exists(file), "the shared problems are absent");
        return file;
    }

    /** Returns a problem that a format holds as it is, with numbers of every size. */
    static Problem random(Random random, Format format) {
        List<Block> blocks = new ArrayList<>();
        if (format == Format.SEDUMI && random.nextBoolean()) {
            blocks.add(Block.free(1 + random.nextInt(3)));
        }
        for (int k = 0, count = 1 + random.nextInt(4); k < count; k++) {
            boolean scalars = random.nextInt(3) == 0 && (format != Format.SEDUMI || k == 0);
            int size = 1 + random.nextInt(6);
            blocks.add(scalars ? Block.nonnegative(size) : Block.semidefinite(size));
        }
        Problem.Builder problem = Problem.builder(blocks).minimize(matrix(random, blocks, random.nextInt(2)));
        int least = format == Format.SEDUMI ? 0 : 1;
        for (int i = 0, m = least + random.nextInt(6); i < m; i++) {
            problem.constrain(matrix(random, blocks, least), random.nextBoolean() ? 0 : number(random));
        }
        return problem.build();
    }

    static BlockMatrix matrix(Random random, List<Block> blocks, int leastEntries) {
        BlockMatrix.Builder matrix = BlockMatrix.builder(blocks);
        double density = random.nextDouble();
        int count = 0;
        for (int b = 0; b < blocks.size(); b++) {
            for (int i = 0; i < blocks.get(b).size(); i++) {
                for (int j = i;
                        j < (blocks.get(b).isDiagonal() ? i + 1 : blocks.get(b).size());
                        j++) {
                    if (count++ < leastEntries || random.nextDouble() < density) {
                        matrix.add(b, i, j, number(random));
                    }
                }
            }
        }
        return matrix.build();
    }

    /** Returns a matrix that is zero in the free blocks. */
    static BlockMatrix slack(Random random, List<Block> blocks) {
        BlockMatrix any = matrix(random, blocks, 0);
        BlockMatrix.Builder slack = BlockMatrix.builder(blocks);
        for (int k = 0; k < any.entryCount(); k++) {
            if (blocks.get(any.block(k)).isCone()) {
                slack.add(any.block(k), any.row(k), any.column(k), any.value(k));
            }
        }
        return slack.build();
    }

    static double number(Random random) {
        double[] edges = {Double.MIN_VALUE, 3 * Double.MIN_VALUE, Double.MIN_NORMAL, Double.MAX_VALUE, 0x1p31, 1e22};
        double magnitude =
                switch (random.nextInt(4)) {
                    case 0 -> 1 + random.nextInt(9);
                    case 1 -> random.nextDouble();
                    case 2 -> edges[random.nextInt(edges.length)];
                    default -> Double.longBitsToDouble(random.nextLong(1, 0x7ff0_0000_0000_0000L));
                };
        return random.nextBoolean() ? magnitude : -magnitude;
    }
}
