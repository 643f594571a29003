package org.lisdiscovery.itests.containers;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.awaitility.Awaitility;
import org.awaitility.core.ThrowingRunnable;
import org.lisdiscovery.api.Configurable;
import org.lisdiscovery.api.Locator;
import org.lisdiscovery.api.sip.SipProxy;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.service.cm.ConfigurationAdmin;

/** The suite as other code in the same container sees it. */
record Suite(BundleContext context, Etc etc) {
    /** Repeats the assertions until they hold, on the caller's thread, so that it starts none. */
    static void eventually(ThrowingRunnable assertions) {
        Awaitility.await()
                .pollInSameThread()
                .dontCatchUncaughtExceptions()
                .ignoreExceptions()
                .atMost(Duration.ofSeconds(60))
                .untilAsserted(assertions);
    }

    List<Bundle> bundles() {
        return Stream.of(context.getBundles())
                .filter(bundle -> String.valueOf(bundle.getSymbolicName()).startsWith("org.lisdiscovery."))
                .filter(bundle -> !bundle.getSymbolicName().equals("org.lisdiscovery.testkit"))
                .sorted(Comparator.comparing(Bundle::getBundleId))
                .toList();
    }

    Bundle bundle(String symbolicName) {
        return bundles().stream()
                .filter(bundle -> bundle.getSymbolicName().equals(symbolicName))
                .findFirst()
                .orElseThrow(() -> new AssertionError(symbolicName + " is not installed"));
    }

    void start() throws BundleException {
        for (Bundle bundle : bundles()) {
            bundle.start();
        }
    }

    void stop() throws BundleException {
        for (Bundle bundle : bundles()) {
            bundle.stop();
        }
    }

    /** Saves a file, and waits until Configuration Admin has it. */
    void configure(String pid, Map<String, String> changes) throws Exception {
        String filter = "(" + Etc.EDIT + "=" + etc.save(pid, changes) + ")";
        eventually(() -> assertThat(service(ConfigurationAdmin.class).listConfigurations(filter))
                .as("the configuration %s", pid)
                .hasSize(1));
    }

    /** Waits until the proxy and every configuration are in order. */
    void awaitReady() {
        eventually(() -> {
            assertThat(complaints()).isEmpty();
            service(SipProxy.class).ready().toCompletableFuture().get(30, TimeUnit.SECONDS);
        });
    }

    List<String> configuredPids() throws InvalidSyntaxException {
        return states().map(Configurable.State::pid).toList();
    }

    /** Returns every refusal and warning, each after its PID. */
    List<String> complaints() throws InvalidSyntaxException {
        return states().flatMap(state -> Stream.concat(state.refusal().stream(), state.warnings().stream())
                        .map(complaint -> state.pid() + (state.usable() ? ": " : " is idle: ") + complaint))
                .toList();
    }

    /** Returns this host's addresses, each after the name of its source. */
    List<String> addresses() throws Exception {
        return service(Locator.class)
                .addresses(Duration.ofSeconds(20))
                .toCompletableFuture()
                .get(30, TimeUnit.SECONDS)
                .addresses()
                .stream()
                .map(found -> found.source() + " " + found.address().getHostAddress())
                .toList();
    }

    <S> S service(Class<S> type) {
        return context.getService(Objects.requireNonNull(context.getServiceReference(type), type.getName()));
    }

    private Stream<Configurable.State> states() throws InvalidSyntaxException {
        return context.getServiceReferences(Configurable.class, null).stream()
                .map(reference -> context.getService(reference).configuration());
    }
}
