package org.facialreduction.cli.user;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.facialreduction.api.Side;
import org.facialreduction.api.SolveStep;
import org.facialreduction.cli.plot.ConvergencePlot;
import org.facialreduction.cli.shell.Model;
import org.facialreduction.cli.shell.Progress;
import org.facialreduction.cli.shell.Words;
import org.facialreduction.io.atomic.OutputFiles;

/** Listens to a solve: shows each iterate as progress, and keeps it for the plot, both in the file's terms. */
final class IterateLog implements Consumer<SolveStep> {
    private final Model model;
    private final Progress progress;
    private final List<SolveStep> steps = new ArrayList<>();

    IterateLog(Model model, Progress progress) {
        this.model = model;
        this.progress = progress;
    }

    @Override
    public void accept(SolveStep given) {
        boolean same = model.translate(Side.PRIMAL) == Side.PRIMAL;
        SolveStep step = new SolveStep(
                given.iteration(),
                model.value(same ? given.primalObjective() : given.dualObjective()),
                model.value(same ? given.dualObjective() : given.primalObjective()),
                same ? given.primalError() : given.dualError(),
                same ? given.dualError() : given.primalError(),
                given.gap());
        steps.add(step);
        if (progress.isVisible()) {
            progress.stage("iteration " + step.iteration() + ": " + Words.rounded(step.primalObjective(), 8) + " and "
                    + Words.rounded(step.dualObjective(), 8) + ", errors " + Words.scientific(step.primalError()) + " "
                    + Words.scientific(step.dualError())
                    + ", gap " + Words.scientific(step.gap())
                    + (step.gap() > 0 && step.gap() < 1
                            ? ", " + Words.count((long) -Math.log10(step.gap()), "digit")
                            : ""));
        }
    }

    OutputFiles.Content plot(String outcome) {
        return stream -> stream.write(
                ConvergencePlot.draw(model.input().shortName(), outcome, steps).getBytes(UTF_8));
    }
}
