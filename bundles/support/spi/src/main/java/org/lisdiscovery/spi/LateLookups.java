package org.lisdiscovery.spi;

import java.time.Duration;
import java.util.concurrent.CompletionStage;
import org.lisdiscovery.api.Report;
import org.lisdiscovery.api.Target;

/** A locator that can count the time which a call has already spent in queues against its deadlines. */
public interface LateLookups {
    /** As {@code Locator.locate(Target)}, with each deadline shortened by {@code waited}. */
    CompletionStage<Report> locateAfter(Target target, Duration waited);
}
