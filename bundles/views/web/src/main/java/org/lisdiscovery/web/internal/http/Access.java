package org.lisdiscovery.web.internal.http;

/** Who may use a route. */
public enum Access {
    /** Anybody: it tells nothing about a person, or its path is the secret. */
    OPEN,
    /** Anybody who really addresses this server, unless there is a token for metrics. */
    METRICS,
    /** Only the holder of a token: it shows addresses or locations, or sends packets. */
    TOKEN
}
