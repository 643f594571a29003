package org.lisdiscovery.api.sip;

/**
 * One header line. {@link #toString()} leaves out the value, which may be a location URI.
 *
 * @param name its name, in any case, long or compact
 * @param value what follows the colon; it may be a comma-separated list
 */
public record Header(String name, String value) {
    @Override
    public String toString() {
        return name + " header";
    }
}
