package org.facialreduction.conformance;

import net.jqwik.api.AfterFailureMode;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.lifecycle.AroundPropertyHook;
import net.jqwik.api.lifecycle.PropertyAttributes;
import net.jqwik.api.lifecycle.PropertyExecutionResult;
import net.jqwik.api.lifecycle.PropertyExecutor;
import net.jqwik.api.lifecycle.PropertyLifecycleContext;

/** Gives every property a fixed seed and its number of tries, whatever the jqwik settings of the build that runs it. */
final class Sampling implements AroundPropertyHook {
    private static final int DEFAULT_TRIES = 100;

    @Override
    public PropertyExecutionResult aroundProperty(PropertyLifecycleContext context, PropertyExecutor property) {
        PropertyAttributes attributes = context.attributes();
        attributes.setSeed(Long.toString(Long.getLong("fr.conformance.seed", 1)));
        if (context.targetMethod().getParameterCount() > 0) {
            attributes.setTries(
                    attributes.tries().orElse(DEFAULT_TRIES) * Integer.getInteger("fr.conformance.effort", 1));
        }
        attributes.setAfterFailure(AfterFailureMode.RANDOM_SEED);
        // Samples are seeds of generators, and a smaller seed is no simpler.
        attributes.setShrinking(ShrinkingMode.OFF);
        return property.execute();
    }
}
