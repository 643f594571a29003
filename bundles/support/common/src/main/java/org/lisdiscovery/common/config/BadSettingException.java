package org.lisdiscovery.common.config;

/** A configuration value that cannot be used. The message starts with the key. */
public final class BadSettingException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    public BadSettingException(String key, String cause) {
        super(key + ": " + cause);
    }
}
