package org.lisdiscovery.alerts.internal;

import static org.osgi.service.component.annotations.ReferenceCardinality.MULTIPLE;
import static org.osgi.service.component.annotations.ReferencePolicy.DYNAMIC;

import java.time.Duration;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lisdiscovery.api.Configurable;
import org.lisdiscovery.api.sip.EmergencyCall;
import org.lisdiscovery.api.sip.EmergencyCallListener;
import org.lisdiscovery.api.source.LocationSource;
import org.lisdiscovery.api.source.PlaceDirectory;
import org.lisdiscovery.common.config.Configured;
import org.lisdiscovery.common.log.Logs;
import org.lisdiscovery.spi.CallFacts;
import org.lisdiscovery.spi.DeliveryListener;
import org.lisdiscovery.spi.ListenerStatus;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Modified;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.metatype.annotations.Designate;
import org.slf4j.Logger;

/**
 * Alerts the receivers of each call. It listens only while there are receivers, or a location source whose places could
 * name some, so that it costs no call before.
 */
@Component(
        immediate = true,
        configurationPid = AlertsConfig.PID,
        service = {Configurable.class, ListenerStatus.class})
@Designate(ocd = AlertsConfig.class)
public final class AlertService implements EmergencyCallListener, Configurable, ListenerStatus, AutoCloseable {
    private static final Logger LOG = Logs.getLogger(AlertService.class);
    private static final int CAPACITY = 20_000;
    private static final Duration WEBHOOK_TIMEOUT = Duration.ofSeconds(10);
    private static final Duration SMTP_TIMEOUT = Duration.ofSeconds(30);
    private static final Duration GRACE = Duration.ofSeconds(3);

    private final BundleContext context;
    private final Configured<AlertSettings> configured =
            new Configured<>(AlertsConfig.PID, AlertsConfig.class, AlertSettings::of);
    private final List<DeliveryListener> listeners = new CopyOnWriteArrayList<>();
    private final List<PlaceDirectory> directories = new CopyOnWriteArrayList<>();
    private final Deliveries deliveries =
            new Deliveries(InstantSource.system(), delivery -> listeners.forEach(each -> each.ended(delivery)));
    private final Dispatcher dispatcher = new Dispatcher(
            configured::get, deliveries, new Webhooks(WEBHOOK_TIMEOUT), new Mailer(SMTP_TIMEOUT), CAPACITY);

    // Guarded by this.
    private @Nullable ServiceRegistration<EmergencyCallListener> registration;
    private int locationSources;
    private boolean closed;

    @Activate
    public AlertService(BundleContext context) {
        this.context = context;
    }

    /** Applies a configuration. Alerts that are waiting keep their receivers, and get the new secret and SMTP server. */
    @Activate
    @Modified
    public void configure(Map<String, Object> properties) {
        Optional<AlertSettings> accepted = configured.update(properties);
        register();
        accepted.map(AlertSettings::receivers)
                .filter(receivers -> !receivers.isEmpty())
                .ifPresent(receivers -> LOG.info("Alerts of all calls go to {}", receivers));
    }

    @Deactivate
    @Override
    public void close() {
        synchronized (this) {
            closed = true;
            register();
        }
        dispatcher.close(GRACE);
    }

    @Override
    public void handled(EmergencyCall call) {
        CallFacts facts = CallFacts.of(call);
        Stream<AlertReceiver> ofThePlace = call.report().place().stream()
                .flatMap(place -> place.recipients().stream())
                .map(AlertReceiver::of);
        Stream.concat(configured.get().receivers().stream(), ofThePlace)
                .distinct()
                .forEach(receiver -> dispatcher.submit(receiver, facts));
    }

    @Override
    public void missed(long calls) {
        deliveries.missed(calls);
    }

    @Override
    public State configuration() {
        return configured.state();
    }

    @Override
    public Optional<Snapshot> snapshot() {
        List<Problem> problems = new ArrayList<>(deliveries.problems());
        Optional<AlertSettings> settings = configured.current();
        if (settings.flatMap(AlertSettings::smtp).isEmpty()
                && directories.stream().anyMatch(AlertService::hasMailRecipients)) {
            problems.add(new Problem(
                    "a place has a mailto receiver, but " + Mailer.NO_SERVER,
                    "Set smtp.server in " + AlertsConfig.PID + ".cfg; it applies without a restart."));
        }
        Map<String, Long> counts = deliveries.counts();
        int receivers = settings.map(each -> each.receivers().size()).orElse(0);
        if (receivers == 0 && problems.isEmpty() && counts.values().stream().allMatch(count -> count == 0)) {
            return Optional.empty();
        }
        String summary = Deliveries.count(receivers, "receiver") + " of all calls; "
                + counts.get(DeliveryListener.Result.DELIVERED.label()) + " delivered, " + dispatcher.pending()
                + " waiting";
        String help = "Alerts by their end, once for each receiver; retried counts attempts, and missed counts calls.";
        return Optional.of(new Snapshot("alerts", summary, problems, new ResultCounter("lis_alerts", help, counts)));
    }

    @Reference(name = "locationSources", service = LocationSource.class, cardinality = MULTIPLE, policy = DYNAMIC)
    public synchronized void addSource(ServiceReference<LocationSource> source) {
        locationSources++;
        register();
    }

    public synchronized void removeSource(ServiceReference<LocationSource> source) {
        locationSources--;
        register();
    }

    @Reference(name = "directories", cardinality = MULTIPLE, policy = DYNAMIC)
    public void addDirectory(PlaceDirectory directory) {
        directories.add(directory);
    }

    public void removeDirectory(PlaceDirectory directory) {
        directories.remove(directory);
    }

    @Reference(name = "deliveryListeners", cardinality = MULTIPLE, policy = DYNAMIC)
    public void addListener(DeliveryListener listener) {
        listeners.add(listener);
    }

    public void removeListener(DeliveryListener listener) {
        listeners.remove(listener);
    }

    /** A plugin that fails must not take the health check with it. */
    private static boolean hasMailRecipients(PlaceDirectory directory) {
        try {
            return directory.hasMailRecipients();
        } catch (RuntimeException | LinkageError e) {
            return false;
        }
    }

    private synchronized void register() {
        boolean wanted = !closed
                && configured
                        .current()
                        .filter(settings ->
                                locationSources > 0 || !settings.receivers().isEmpty())
                        .isPresent();
        if (wanted && registration == null) {
            registration = context.registerService(EmergencyCallListener.class, this, null);
        } else if (!wanted && registration != null) {
            registration.unregister();
            registration = null;
        }
    }
}
