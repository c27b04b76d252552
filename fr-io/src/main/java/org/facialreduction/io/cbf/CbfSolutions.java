package org.facialreduction.io.cbf;

import java.io.IOException;
import java.io.OutputStream;
import java.util.EnumSet;
import java.util.Optional;
import java.util.PrimitiveIterator;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Problem;
import org.facialreduction.api.RealEmbedding;
import org.facialreduction.api.Side;
import org.facialreduction.api.Solution;
import org.facialreduction.api.SparseVector;
import org.facialreduction.io.stream.Input;
import org.facialreduction.io.stream.Notation;
import org.facialreduction.io.stream.Scalar;
import org.facialreduction.io.stream.SolutionFormat;
import org.facialreduction.io.stream.Statement;
import org.facialreduction.io.stream.TextInput;
import org.facialreduction.io.stream.TextOutput;
import org.jspecify.annotations.Nullable;

/**
 * Solutions as CBLIB's tools write them: under each keyword a number to a line, and of a matrix the lower triangle by
 * columns. The multipliers u of the rows make c − Aᵀu a member of the dual cones, or of their negatives when maximising.
 */
public final class CbfSolutions implements SolutionFormat {
    private enum Keyword {
        PRIMVAR(true, false),
        PRIMPSDVAR(true, true),
        DUALVAR(false, false),
        DUALPSDVAR(false, true);

        final boolean stated;
        final boolean matrices;

        Keyword(boolean stated, boolean matrices) {
            this.stated = stated;
            this.matrices = matrices;
        }
    }

    private final RealEmbedding embedding;
    private final Problem problem;
    private final StandardForm form;
    private final Statement statement;

    CbfSolutions(Problem problem, StandardForm form, Statement statement) {
        this(RealEmbedding.of(problem.blocks()), problem, form, statement);
    }

    private CbfSolutions(RealEmbedding embedding, Problem problem, StandardForm form, Statement statement) {
        this.embedding = embedding;
        this.problem = problem;
        this.form = form;
        this.statement = statement;
    }

    /** Returns the solutions of the file that is written from a problem. */
    public static SolutionFormat of(Problem problem, Statement statement) {
        RealEmbedding embedding = RealEmbedding.of(problem.blocks());
        Problem real = embedding.embed(problem);
        return new CbfSolutions(embedding, real, StandardForm.of(real), statement);
    }

    /** Returns whether a text starts as such a solution does, and stays in place. */
    public static boolean recognises(TextInput text) throws IOException {
        TextInput preview = text.preview();
        preview.startCommentsWith('#');
        String word = preview.seekData() ? preview.word() : "";
        return word.equals("CLAIM") || keyword(word) != null;
    }

    private static @Nullable Keyword keyword(String word) {
        for (Keyword keyword : Keyword.values()) {
            if (keyword.name().equals(word)) {
                return keyword;
            }
        }
        return null;
    }

    /** Returns the side of the problem whose point a keyword lists. */
    private Side side(Keyword keyword) {
        return keyword.stated ? statement.side() : statement.side().other();
    }

    /** Returns the coordinates that a keyword lists, in order. */
    private PrimitiveIterator.OfLong coordinates(Keyword keyword) {
        Axis axis = side(keyword) == Side.PRIMAL ? form.variables() : form.rows();
        return IntStream.range(0, axis.domains().size())
                .filter(d -> (axis.domains().get(d).kind() == Domain.Kind.MATRIX) == keyword.matrices)
                .asLongStream()
                .flatMap(d -> LongStream.range(axis.start((int) d), axis.start((int) d + 1)))
                .iterator();
    }

    @Override
    public Answer read(Input input, boolean exactly) throws IOException {
        TextInput text = input.text();
        text.startCommentsWith('#');
        BlockMatrix.Builder x = BlockMatrix.builder(problem.blocks());
        SparseVector.Builder multipliers =
                SparseVector.builder(problem.constraints().size());
        Set<Keyword> seen = EnumSet.noneOf(Keyword.class);
        while (text.seekData()) {
            String word = text.word();
            Keyword keyword = keyword(word);
            if (word.equals("CLAIM") && text.seekData()) {
                text.skipLine();
            } else if (keyword == null || !seen.add(keyword)) {
                throw text.error("expected a new keyword, not " + Input.quote(word)
                        + "; is this the solution of another problem?");
            } else {
                readList(keyword, text, exactly, x, multipliers);
            }
        }
        for (Keyword keyword : Keyword.values()) {
            boolean begun = seen.stream().anyMatch(other -> other.stated == keyword.stated);
            if (begun && !seen.contains(keyword) && coordinates(keyword).hasNext()) {
                throw text.error("the keyword " + keyword + " is missing; is the file cut off?");
            }
        }
        SparseVector y = multipliers.build();
        Solution real = new Solution(form.withSlacks(problem, x, exactly), y, problem.slack(y.toArray()));
        return new Answer(embedding.restore(real), FULL_DIGITS, Optional.empty());
    }

    private void readList(
            Keyword keyword, TextInput text, boolean exactly, BlockMatrix.Builder x, SparseVector.Builder y)
            throws IOException {
        String what = "a number of " + keyword;
        for (PrimitiveIterator.OfLong indices = coordinates(keyword); indices.hasNext(); ) {
            text.seekData();
            Scalar value = text.scalar(what, exactly).times(keyword.stated ? 1 : statement.sense());
            if (!text.atLineEnd()) {
                throw text.surplus(what);
            }
            boolean held = side(keyword) == Side.PRIMAL
                    ? form.addValue(indices.nextLong(), value, x)
                    : form.addMultiplier(indices.nextLong(), value, y);
            if (exactly && !held) {
                throw text.error("this number of " + keyword + " must be 0, as its cone is");
            }
        }
    }

    @Override
    public void write(Solution solution, Notation notation, OutputStream stream) throws IOException {
        BlockMatrix x = embedding.embedPoint(solution.x());
        Scalar[] y = Scalar.components(solution.y(), notation.isExact(Side.DUAL));
        TextOutput text = new TextOutput(stream);
        for (Keyword keyword : Keyword.values()) {
            PrimitiveIterator.OfLong indices = coordinates(keyword);
            if (!indices.hasNext() && keyword != Keyword.PRIMVAR) {
                continue;
            }
            boolean exactly = notation.isExact(side(keyword));
            text.put(keyword.name()).put('\n');
            while (indices.hasNext()) {
                Scalar value = side(keyword) == Side.PRIMAL
                        ? form.value(indices.nextLong(), x, exactly)
                        : form.multiplier(indices.nextLong(), y, exactly);
                Scalar signed = value.times(keyword.stated ? 1 : statement.sense());
                (signed.exact() == null ? text.number(signed.value()) : text.put(notation.text(signed.exact())))
                        .put('\n');
            }
            text.put('\n');
        }
        text.flush();
    }
}
