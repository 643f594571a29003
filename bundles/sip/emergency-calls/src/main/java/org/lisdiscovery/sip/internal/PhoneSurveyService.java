package org.lisdiscovery.sip.internal;

import static org.osgi.service.component.annotations.ReferenceCardinality.MULTIPLE;
import static org.osgi.service.component.annotations.ReferenceCardinality.OPTIONAL;
import static org.osgi.service.component.annotations.ReferencePolicy.DYNAMIC;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.lisdiscovery.api.sip.EmergencyCall.Carries;
import org.lisdiscovery.api.source.PlaceDirectory;
import org.lisdiscovery.common.concurrent.Threads;
import org.lisdiscovery.common.log.Logs;
import org.lisdiscovery.sip.internal.PhoneVerdict.Kind;
import org.lisdiscovery.sip.internal.message.Headers;
import org.lisdiscovery.spi.LocatorStatus;
import org.lisdiscovery.spi.PhoneSurvey;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.slf4j.Logger;

/** The {@link PhoneSurvey} service. It is activated when a view asks for it, so a server without views checks nobody. */
@Component(service = PhoneSurvey.class)
public final class PhoneSurveyService implements PhoneSurvey, AutoCloseable {
    private static final Logger LOG = Logs.getLogger(PhoneSurveyService.class);
    private static final int ROUND_INTERVAL_MILLIS = 500;

    private final ScheduledExecutorService thread = Threads.timer("phone-survey");
    private final AtomicReference<@Nullable LocatorStatus> locator = new AtomicReference<>();
    private final List<PlaceDirectory> directories = new CopyOnWriteArrayList<>();
    private final EmergencyCallService calls;
    private final PhoneChecker checker;

    @Activate
    public PhoneSurveyService(@Reference(name = "calls") EmergencyCallService calls) {
        this(calls, length -> TimeUnit.NANOSECONDS.sleep(length.toNanos()));
    }

    PhoneSurveyService(EmergencyCallService calls, PhoneChecker.Pause pause) {
        this.calls = calls;
        this.checker = new PhoneChecker(calls, pause);
    }

    @Activate
    @SuppressWarnings("FutureReturnValueIgnored") // close() ends it
    public void start() {
        thread.scheduleWithFixedDelay(this::round, 0, ROUND_INTERVAL_MILLIS, TimeUnit.MILLISECONDS);
    }

    @Deactivate
    @Override
    public void close() {
        thread.shutdownNow();
    }

    @Reference(name = "locator", cardinality = OPTIONAL, policy = DYNAMIC)
    public void bindLocator(LocatorStatus service) {
        locator.set(service);
    }

    public void unbindLocator(LocatorStatus service) {
        locator.compareAndSet(service, null);
    }

    @Reference(name = "directories", cardinality = MULTIPLE, policy = DYNAMIC)
    public void addDirectory(PlaceDirectory directory) {
        directories.add(directory);
    }

    public void removeDirectory(PlaceDirectory directory) {
        directories.remove(directory);
    }

    @Override
    public Optional<Census> census(int limit) {
        if (calls.settings().filter(settings -> settings.surveyPhones() > 0).isEmpty()) {
            return Optional.empty();
        }
        Map<Kind, Integer> counts = new EnumMap<>(Kind.class);
        List<Map.Entry<RegisteredPhone, PhoneVerdict>> unlocated = new ArrayList<>();
        // Without a locator no verdict holds, and health says so.
        boolean valid = locator.get() != null;
        calls.phones().current().forEach(phone -> {
            PhoneVerdict verdict = phone.checked
                    .filter(checked -> valid)
                    .map(RegisteredPhone.Checked::verdict)
                    .orElse(PhoneVerdict.UNCHECKED);
            counts.merge(verdict.kind(), 1, Integer::sum);
            if (limit > 0 && verdict.isUnlocated()) {
                unlocated.add(Map.entry(phone, verdict));
            }
        });
        return Optional.of(new Census(
                counts.getOrDefault(Kind.LOCATED, 0),
                counts.getOrDefault(Kind.DEFAULT, 0),
                counts.getOrDefault(Kind.NONE, 0),
                counts.getOrDefault(Kind.UNCHECKED, 0),
                calls.phones().incomplete(),
                unlocated.stream()
                        .sorted(Comparator.comparing(entry -> entry.getKey().user))
                        .limit(limit)
                        .map(entry -> describe(entry.getKey(), entry.getValue()))
                        .toList()));
    }

    void round() {
        try {
            SipSettings settings = calls.settings().orElse(null);
            LocatorStatus current = locator.get();
            if (settings != null) {
                calls.phones().prune(settings);
                if (current != null) {
                    checker.round(
                            settings,
                            current,
                            directories.stream()
                                    .filter(PhoneSurveyService::works)
                                    .toList());
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (RuntimeException | LinkageError e) {
            LOG.debug("The registered phones could not be checked", e);
        }
    }

    /** A plugin that fails must not stop the survey. */
    private static boolean works(PlaceDirectory directory) {
        try {
            return directory.overview().loaded().isPresent();
        } catch (RuntimeException | LinkageError e) {
            return false;
        }
    }

    private static UnlocatedPhone describe(RegisteredPhone phone, PhoneVerdict verdict) {
        RegisteredPhone.Binding binding = phone.binding;
        return new UnlocatedPhone(
                phone.user,
                verdict.address(),
                new Headers(binding.invite().headers()).first("User-Agent").orElse(""),
                binding.expires(),
                verdict.kind() == Kind.DEFAULT ? Carries.DEFAULT : Carries.NONE,
                verdict.reason(),
                verdict.row());
    }
}
