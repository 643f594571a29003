package org.lisdiscovery.locator.internal.source;

import java.util.List;
import org.lisdiscovery.api.Step;

/**
 * The result of one call of a source.
 *
 * @param source the source's name
 * @param direct the valid items that were not learnt through a tunnel
 * @param tunnelled the valid items that were learnt through a tunnel
 * @param steps the source's notes, then the outcome
 */
public record SourceResult<T>(String source, List<T> direct, List<T> tunnelled, List<Step> steps) {
    public List<T> items(boolean throughTunnel) {
        return throughTunnel ? tunnelled : direct;
    }

    /** Returns the step with the call's outcome. */
    Step lastStep() {
        return steps.get(steps.size() - 1);
    }
}
