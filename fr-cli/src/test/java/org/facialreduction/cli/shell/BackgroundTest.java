package org.facialreduction.cli.shell;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class BackgroundTest {
    @Test
    void anInterruptionNeitherEndsTheWaitNorIsLost() {
        Thread waiter = Thread.currentThread();
        waiter.interrupt();
        Background<String> work = Background.start("test", () -> {
            while (waiter.isInterrupted()) {
                Thread.onSpinWait(); // until the wait has met the interruption
            }
            return "loaded";
        });
        try {
            assertThat(work.await()).isEqualTo("loaded");
        } finally {
            assertThat(Thread.interrupted()).isTrue();
        }
    }
}
