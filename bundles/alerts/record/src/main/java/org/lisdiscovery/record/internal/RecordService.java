package org.lisdiscovery.record.internal;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.lisdiscovery.api.Configurable;
import org.lisdiscovery.api.sip.EmergencyCall;
import org.lisdiscovery.api.sip.EmergencyCallListener;
import org.lisdiscovery.common.config.Configured;
import org.lisdiscovery.spi.DeliveryListener;
import org.lisdiscovery.spi.ListenerStatus;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Modified;
import org.osgi.service.metatype.annotations.Designate;

/** Keeps the record. It listens to calls only while a file is named, so that it costs no call before. */
@Component(
        immediate = true,
        configurationPid = RecordConfig.PID,
        service = {Configurable.class, DeliveryListener.class, ListenerStatus.class})
@Designate(ocd = RecordConfig.class)
public final class RecordService
        implements EmergencyCallListener, DeliveryListener, Configurable, ListenerStatus, AutoCloseable {
    /** More than the alerts that can end at one moment. */
    private static final int CAPACITY = 25_000;

    private static final Duration GRACE = Duration.ofSeconds(2);

    private final BundleContext context;
    private final Configured<Optional<RecordFile>> configured =
            new Configured<>(RecordConfig.PID, RecordConfig.class, RecordFile::of);
    private final RecordWriter writer = new RecordWriter(InstantSource.system(), CAPACITY);
    private @Nullable ServiceRegistration<EmergencyCallListener> registration; // guarded by this

    @Activate
    public RecordService(BundleContext context) {
        this.context = context;
    }

    @Activate
    @Modified
    public void configure(Map<String, Object> properties) {
        configured.update(properties).flatMap(Function.identity()).ifPresent(writer::check);
        register(file().isPresent());
    }

    @Deactivate
    @Override
    public void close() {
        register(false);
        writer.close(GRACE);
    }

    @Override
    public void handled(EmergencyCall call) {
        file().ifPresent(file -> writer.write(file, RecordLines.call(call)));
    }

    @Override
    public void missed(long calls) {
        writer.lose(calls);
    }

    @Override
    public void ended(Delivery delivery) {
        file().ifPresent(file -> writer.write(file, RecordLines.delivery(delivery, Instant.now())));
    }

    @Override
    public State configuration() {
        return configured.state();
    }

    @Override
    public Optional<Snapshot> snapshot() {
        return file().map(file -> {
            String advice = "Check the disk, and file in " + RecordConfig.PID + ".cfg. Calls and alerts go on.";
            List<Problem> problems = writer.problems().stream()
                    .map(reason -> new Problem(reason, advice))
                    .toList();
            Map<String, Long> lines = Map.of("written", writer.written(), "lost", writer.lost());
            return new Snapshot(
                    "record",
                    "writing to " + file,
                    problems,
                    new ResultCounter("lis_record_lines", "Lines of the record, by their result.", lines));
        });
    }

    private Optional<RecordFile> file() {
        return configured.current().flatMap(Function.identity());
    }

    private synchronized void register(boolean wanted) {
        if (wanted && registration == null) {
            registration = context.registerService(EmergencyCallListener.class, this, null);
        } else if (!wanted && registration != null) {
            registration.unregister();
            registration = null;
        }
    }
}
