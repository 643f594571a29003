package org.lisdiscovery.locator.internal.source;

import java.util.List;
import org.lisdiscovery.api.Step;

/**
 * What one call of a source came to.
 *
 * @param source its name
 * @param direct the sound items that were not learnt through a tunnel
 * @param tunnelled the others
 * @param steps its notes, and the outcome
 */
public record Finding<T>(String source, List<T> direct, List<T> tunnelled, List<Step> steps) {
    public List<T> items(boolean throughTunnel) {
        return throughTunnel ? tunnelled : direct;
    }
}
