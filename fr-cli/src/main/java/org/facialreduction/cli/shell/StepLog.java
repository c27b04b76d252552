package org.facialreduction.cli.shell;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.facialreduction.api.PathStep;
import org.facialreduction.cli.plot.RatePlot;
import org.facialreduction.io.atomic.OutputFiles;

/** Listens to a run: shows each step as progress, and keeps it for the plot. */
public final class StepLog implements Consumer<PathStep> {
    private final Progress progress;
    private final List<PathStep> steps = new ArrayList<>();

    public StepLog(Progress progress) {
        this.progress = progress;
    }

    @Override
    public void accept(PathStep step) {
        progress.step(step);
        steps.add(step);
    }

    public List<PathStep> steps() {
        return steps;
    }

    public OutputFiles.Content plot(Input input, String outcome, Predicate<PathStep> endsInside) {
        return stream -> stream.write(
                RatePlot.draw(input.shortName(), outcome, steps, endsInside).getBytes(UTF_8));
    }
}
