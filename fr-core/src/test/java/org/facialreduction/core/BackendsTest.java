package org.facialreduction.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.facialreduction.spi.Backend;
import org.facialreduction.spi.BackendProvider;
import org.facialreduction.spi.BackendUnavailableException;
import org.junit.jupiter.api.Test;

class BackendsTest {
    private record Provider(String id, int priority, Supplier<Backend> loader) implements BackendProvider {
        @Override
        public String description() {
            return id;
        }

        @Override
        public Backend load() {
            return loader.get();
        }
    }

    private static final Provider SOUND = new Provider("sound", 1, () -> Backends.named("ejml"));
    private static final Provider REFUSING = new Provider("refusing", 3, () -> {
        throw new BackendUnavailableException("no device");
    });
    private static final Provider UNLINKED = new Provider("unlinked", 2, () -> {
        throw new NoClassDefFoundError("some/Library");
    });

    @Test
    void ranksByPriorityWithoutLoading() {
        assertThat(Backends.ranked(List.of(SOUND, REFUSING, UNLINKED))).containsExactly(REFUSING, UNLINKED, SOUND);
    }

    @Test
    void rejectsDuplicateIds() {
        assertThatThrownBy(() -> Backends.ranked(List.of(SOUND, new Provider("sound", 2, SOUND::load))))
                .isInstanceOf(BackendUnavailableException.class)
                .hasMessageContaining("two backends have the id 'sound'");
    }

    @Test
    void anUnknownIdListsTheAvailableOnes() {
        assertThatThrownBy(() -> Backends.named("mkl"))
                .isInstanceOf(BackendUnavailableException.class)
                .hasMessageContainingAll("'mkl'", "openblas", "ojalgo", "ejml", "mtj");
    }

    @Test
    void fallsBackAndSaysWhy() {
        List<String> failures = new ArrayList<>();
        assertThat(Backends.firstThatLoads(List.of(REFUSING, UNLINKED, SOUND), failures)
                        .id())
                .isEqualTo("ejml");
        assertThat(failures)
                .satisfiesExactly(line -> assertThat(line).contains("refusing", "no device"), line -> assertThat(line)
                        .contains("unlinked", "some/Library"));
    }

    @Test
    void aNamedBackendDoesNotFallBack() {
        assertThatThrownBy(() -> Backends.named(List.of(REFUSING, SOUND), "refusing"))
                .hasMessageContaining("no device");
    }

    @Test
    void withNothingThatLoadsTheErrorNamesADependency() {
        assertThatThrownBy(() -> Backends.firstThatLoads(List.of(), new ArrayList<>()))
                .hasMessageContaining("org.facialreduction:fr-backend-openblas");
        assertThatThrownBy(() -> Backends.named(List.of(), "ejml")).hasMessageContaining("no backend is installed");
        assertThatThrownBy(() -> Backends.firstThatLoads(List.of(REFUSING), new ArrayList<>()))
                .hasMessageContainingAll("no device", "org.facialreduction:fr-backend-ojalgo");
    }
}
