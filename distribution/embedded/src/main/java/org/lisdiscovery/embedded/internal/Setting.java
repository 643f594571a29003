package org.lisdiscovery.embedded.internal;

import java.util.Objects;

/**
 * One key's value.
 *
 * @param pid a factory's instance is {@code FACTORY_PID-NAME}, like its file
 * @param origin where the operator finds it: file, line and key, or an option
 */
public record Setting(String pid, String key, String value, String origin) {
    public Setting {
        // Configuration Admin and Karaf's shell write the instance after a tilde.
        pid = pid.replace('~', '-');
        Objects.requireNonNull(key, "key");
        Objects.requireNonNull(value, "value");
        Objects.requireNonNull(origin, "origin");
    }

    /** Leaves out the value, which may be a credential. */
    @Override
    public String toString() {
        return origin;
    }
}
