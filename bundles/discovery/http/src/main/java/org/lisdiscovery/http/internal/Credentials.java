package org.lisdiscovery.http.internal;

import java.util.Map;
import java.util.Optional;
import org.lisdiscovery.api.Configurable;
import org.lisdiscovery.common.config.Configured;

/** One configuration of the factory {@code org.lisdiscovery.credentials}, with its last good values. */
public final class Credentials implements Configurable {
    static final String PID = "org.lisdiscovery.credentials";

    private final Configured<Credential> configured;

    public Credentials(Map<String, Object> properties) {
        // The PID of a named configuration has a tilde where its file has a hyphen.
        String pid = properties.get("service.pid") instanceof String own ? own.replace('~', '-') : PID;
        configured = new Configured<>(pid, CredentialsConfig.class, Credential::of);
        update(properties);
    }

    public void update(Map<String, Object> properties) {
        configured.update(properties);
    }

    @Override
    public State configuration() {
        return configured.state();
    }

    Optional<Credential> current() {
        return configured.current();
    }
}
