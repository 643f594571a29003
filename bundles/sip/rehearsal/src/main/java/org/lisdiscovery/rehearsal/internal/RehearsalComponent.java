package org.lisdiscovery.rehearsal.internal;

import java.time.Duration;
import java.util.Map;
import org.lisdiscovery.api.Configurable;
import org.lisdiscovery.common.config.Configured;
import org.lisdiscovery.common.config.Settings;
import org.lisdiscovery.spi.WarmUp;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Modified;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.metatype.annotations.Designate;

/**
 * Turns the rehearsal on. Emergency calls are rare until a disaster, so without a rehearsal the JVM would compile their
 * code in the middle of the storm.
 */
@Component(immediate = true, configurationPid = RehearsalConfig.PID, service = Configurable.class)
@Designate(ocd = RehearsalConfig.class)
public final class RehearsalComponent implements Configurable {
    private final Configured<RehearsalSettings> configured =
            new Configured<>(RehearsalConfig.PID, RehearsalConfig.class, RehearsalSettings::of);
    private final WarmUp warmUp;

    @Activate
    public RehearsalComponent(@Reference(name = "warmUp") WarmUp warmUp) {
        this.warmUp = warmUp;
    }

    @Activate
    @Modified
    public void configure(Map<String, Object> properties) {
        configured.update(properties).ifPresent(settings -> warmUp.rehearse(settings.calls(), settings.delay()));
    }

    @Deactivate
    public void cancel() {
        warmUp.rehearse(0, Duration.ZERO);
    }

    @Override
    public State configuration() {
        return configured.state();
    }

    private record RehearsalSettings(int calls, Duration delay) {
        static RehearsalSettings of(RehearsalConfig config) {
            return new RehearsalSettings(
                    Settings.inRange("calls", config.calls(), 0, 1_000_000),
                    Settings.seconds("delay.seconds", config.delay_seconds(), 0, 86_400));
        }
    }
}
