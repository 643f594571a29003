package org.lisdiscovery.examples.jain;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import javax.sip.message.Request;
import org.jspecify.annotations.Nullable;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.api.sip.Role;
import org.lisdiscovery.sip.jain.JainEmergencyCalls;
import org.lisdiscovery.sip.jain.OutgoingRequest;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;

/** The application's link to the suite. Calls go on while the suite is stopped or being updated. */
@Component(service = Locations.class)
public final class Locations {
    @Reference(cardinality = ReferenceCardinality.OPTIONAL)
    private volatile @Nullable JainEmergencyCalls emergencyCalls;

    CompletionStage<OutgoingRequest> addTo(Request invite, Role role, Target source) {
        JainEmergencyCalls calls = emergencyCalls;
        return calls == null
                ? CompletableFuture.completedFuture(OutgoingRequest.unchanged(invite))
                : calls.locate(invite, role, source);
    }
}
