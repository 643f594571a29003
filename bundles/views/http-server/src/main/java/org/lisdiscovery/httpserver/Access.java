package org.lisdiscovery.httpserver;

/** Who may use a route. */
public enum Access {
    /** Anybody. The route tells nothing about a person, or its path is the secret. */
    OPEN,
    /**
     * The holder of a token, if {@code metrics.token} is set. Otherwise anybody, except a page that uses DNS rebinding.
     */
    METRICS,
    /** Only the holder of a token. The route shows addresses or locations, or sends packets. */
    TOKEN
}
