package org.facialreduction.cli.shell;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Reads the usual command line: each parameter once, and whole names of options with their values in the next word.
 * Starting picocli takes a sixth of a small run. All else is left to it, every error and every request for help included.
 */
final class PlainLine {
    private final List<Slot<?>> slots = new ArrayList<>();
    private final List<Slot<?>> parameters = new ArrayList<>();
    private final Map<String, Slot<?>> options = new HashMap<>();
    private boolean plain = true;

    /** An argument that takes one value, or if that is a boolean, none. */
    static final class Slot<T> {
        private final Class<T> type;
        private final @Nullable String byDefault;
        private @Nullable T value;

        private Slot(Class<T> type, @Nullable String byDefault) {
            this.type = type;
            this.byDefault = byDefault;
        }

        Optional<T> value() {
            return Optional.ofNullable(value);
        }

        private void set(String text) {
            value = type == Boolean.class ? type.cast(Boolean.valueOf(text)) : Converters.convert(type, text);
        }
    }

    /** Declares an option by its names, or without any the next parameter. */
    <T> Slot<T> declare(Class<T> type, @Nullable String byDefault, String... names) {
        plain &= type == Path.class || type == Double.class || type == String.class || type == Boolean.class;
        Slot<T> slot = new Slot<>(type, byDefault);
        slots.add(slot);
        for (String name : names) {
            options.put(name, slot);
        }
        if (names.length == 0) {
            parameters.add(slot);
        }
        return slot;
    }

    /** Notes that the command has an argument of another kind, so that no line of it is plain. */
    void decline() {
        plain = false;
    }

    /** Returns whether the line is plain and right; the slots then have their values. */
    boolean read(List<String> words) {
        try {
            return plain && take(words.iterator());
        } catch (Refusal e) {
            return false;
        }
    }

    private boolean take(Iterator<String> words) {
        Deque<Slot<?>> open = new ArrayDeque<>(parameters);
        while (words.hasNext()) {
            String word = words.next();
            Slot<?> slot = word.startsWith("-") ? options.get(word) : open.poll();
            if (slot == null || slot.value != null) {
                return false;
            }
            String text = slot.type == Boolean.class
                    ? "true"
                    : !word.startsWith("-") ? word : words.hasNext() ? words.next() : "-";
            if (text.startsWith("-")) {
                return false;
            }
            slot.set(text);
        }
        for (Slot<?> slot : slots) {
            if (slot.value == null && slot.byDefault != null) {
                slot.set(slot.byDefault);
            }
        }
        return open.isEmpty();
    }
}
