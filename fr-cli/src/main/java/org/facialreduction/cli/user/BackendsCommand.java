package org.facialreduction.cli.user;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.facialreduction.cli.shell.Command;
import org.facialreduction.cli.shell.Console;
import org.facialreduction.cli.shell.ExitStatus;
import org.facialreduction.cli.shell.Installed;
import org.facialreduction.cli.shell.Json;
import org.facialreduction.cli.shell.SharedOptions;
import org.facialreduction.core.Backends;
import org.facialreduction.spi.BackendProvider;
import org.facialreduction.spi.BackendUnavailableException;

/** {@code fr backends}. */
public final class BackendsCommand extends Command {
    private final BooleanSupplier json = SharedOptions.json(this);

    public BackendsCommand() {
        super("backends", "List the installed backends, and whether each loads here.");
        describe("The default is the fastest that loads. To add or remove one, move its jars in or out of lib/.");
        examples("fr backends");
    }

    @Override
    public ExitStatus run(Console console) throws IOException {
        List<BackendProvider> providers = Installed.providers();
        List<Json> rows = new ArrayList<>();
        boolean defaultFound = false;
        for (BackendProvider provider : providers) {
            Optional<String> failure = failureOf(provider);
            boolean isDefault = failure.isEmpty() && !defaultFound;
            defaultFound |= isDefault;
            rows.add(new Json()
                    .put("id", provider.id())
                    .put("description", provider.description())
                    .put("available", failure.isEmpty())
                    .put("default", isDefault)
                    .put("reason", failure));
            if (!json.getAsBoolean()) {
                String state = isDefault ? "default" : failure.isEmpty() ? "available" : "unavailable";
                String remark = failure.orElse(provider.description());
                console.out().println(String.format(Locale.ROOT, "%-9s %-12s %s", provider.id(), state, remark));
            }
        }
        if (json.getAsBoolean()) {
            new Json().put("backends", rows).writeTo(console.out());
        }
        return ExitStatus.DONE;
    }

    private static Optional<String> failureOf(BackendProvider provider) {
        try {
            Backends.named(provider.id());
            return Optional.empty();
        } catch (BackendUnavailableException e) {
            return Optional.of(String.valueOf(e.getMessage()));
        }
    }
}
