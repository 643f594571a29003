package org.lisdiscovery.status.internal;

import static java.util.concurrent.CompletableFuture.completedFuture;
import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import org.junit.jupiter.api.Test;
import org.lisdiscovery.api.Deadline;
import org.lisdiscovery.api.Report;
import org.lisdiscovery.api.Route;
import org.lisdiscovery.api.RouteFinder;

class RouteTest implements RouteFinder {
    private static final URI PSAP = URI.create("sip:psap@psap.example");

    private final Rig rig = new Rig();
    private boolean enabled;

    @Test
    void theViewsShowARouteOnlyWhileRoutingIsOn() {
        assertThat(route()).isEmpty();
        rig.status.bindRouteFinder(this);
        assertThat(route()).isEmpty();

        enabled = true;

        assertThat(route()).contains(new Route("urn:service:sos", PSAP, "lost"));
    }

    private Optional<Route> route() {
        return rig.status
                .withRoute(completedFuture(Rig.located().build()), Deadline.after(Duration.ofSeconds(1)))
                .toCompletableFuture()
                .join()
                .route();
    }

    @Override
    public boolean isEnabled() {
        return enabled;
    }

    @Override
    public CompletionStage<Report> find(Report located, String service, Deadline deadline) {
        return completedFuture(
                located.toBuilder().route(new Route(service, PSAP, "lost")).build());
    }

    @Override
    public CompletionStage<Void> ready() {
        return completedFuture(null);
    }
}
