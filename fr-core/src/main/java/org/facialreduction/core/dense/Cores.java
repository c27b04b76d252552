package org.facialreduction.core.dense;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.function.Supplier;

/** Shares a loop with the JVM's common pool. Its rounds write to separate places, so the result is the same on any machine. */
public final class Cores {
    /** The multiplications that repay waking another thread. */
    private static final double SHARE = 5e5;

    private Cores() {}

    /**
     * Runs the rounds from 0 up to a count, in any order.
     *
     * @param work about how many multiplications they take together
     * @param worker makes the loop's body, with its scratch space, once for each thread
     */
    public static void share(int count, double work, Supplier<IntConsumer> worker) {
        int wanted = (int) Math.min(count, work / SHARE);
        if (wanted < 2) {
            IntConsumer body = worker.get();
            for (int k = 0; k < count; k++) {
                body.accept(k);
            }
            return;
        }
        AtomicInteger next = new AtomicInteger();
        Runnable rounds = () -> {
            IntConsumer body = worker.get();
            for (int k = next.getAndIncrement(); k < count; k = next.getAndIncrement()) {
                body.accept(k);
            }
        };
        List<ForkJoinTask<?>> helpers = new ArrayList<>();
        try {
            while (helpers.size() < Math.min(wanted - 1, ForkJoinPool.getCommonPoolParallelism())) {
                helpers.add(0, ForkJoinTask.adapt(rounds).fork());
            }
            rounds.run();
        } finally {
            next.set(count);
            helpers.forEach(ForkJoinTask::quietlyJoin);
        }
        helpers.forEach(ForkJoinTask::join);
    }
}
