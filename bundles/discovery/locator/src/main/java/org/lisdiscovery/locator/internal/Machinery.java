package org.lisdiscovery.locator.internal;

import java.time.Duration;
import java.time.InstantSource;
import java.util.Optional;
import org.lisdiscovery.api.Deadline;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.ddds.Ddds;
import org.lisdiscovery.locator.internal.walk.Alarms;
import org.lisdiscovery.locator.internal.walk.Asker;
import org.lisdiscovery.locator.internal.walk.LisGate;
import org.lisdiscovery.locator.internal.walk.Plan;
import org.lisdiscovery.locator.internal.walk.Questions;
import org.lisdiscovery.locator.internal.walk.Walk;

/** What the lookups of callers and of this host have in common. */
record Machinery(Ddds ddds, LisGate gate, Admission admission, Waits waits, Alarms alarms, InstantSource clock) {
    /**
     * Prepares a walk.
     *
     * @param limit how long its first asker will wait
     */
    Walk walk(Target target, Plan plan, Optional<Asker> asker, Duration limit, LocatorSettings settings) {
        Deadline end = Deadline.after(settings.lookupTime(limit));
        return new Walk(plan, new Questions(target, ddds, asker, end, limit), alarms);
    }
}
