package org.lisdiscovery.api;

/** How a lookup ended. The {@linkplain Report#steps() steps} give the details. */
public enum Outcome {
    /** The report has a location. */
    LOCATED,
    /** What was asked for, a LIS or this host's addresses, is in the report. No location was asked for. */
    FOUND,
    /** A LIS is named for the target, but none gave a location; or a location source could not tell. */
    NO_LOCATION,
    /** Nothing leads to a LIS, or no source knows an address. */
    NOT_FOUND,
    /** The deadline came first. The lookup goes on in the background and fills the cache. */
    TIMED_OUT,
    /** No lookup was made: too many are under way, the caller is unknown, or a part of the suite is not running. */
    NOT_TRIED
}
