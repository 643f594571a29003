package org.lisdiscovery.sip.proxy.internal.routing;

/** What can go wrong with an attempt, short of a failure response. */
enum AttemptFault {
    /** Other destinations may be tried beside it. */
    STALLED,
    /** It has had no answer for so long that its destination is offered less. */
    SILENT,
    /** Timer B, C or F has fired (RFC 3261 §17.1, §16.8). */
    TIMED_OUT,
    /** Its connection has been closed twice, perhaps because of what it carried. */
    DISCONNECTED,
    /** It could not be sent (RFC 3261 §16.9). */
    UNSENT
}
