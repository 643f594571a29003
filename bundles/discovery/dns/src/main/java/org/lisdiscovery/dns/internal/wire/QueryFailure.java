package org.lisdiscovery.dns.internal.wire;

import java.util.List;
import org.lisdiscovery.api.Step;
import org.lisdiscovery.dns.Answer.Status;

/** A question that got no usable response. The message is for the report. */
public final class QueryFailure extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final Status status;
    private final boolean asked;
    private final transient List<Step> details;

    private QueryFailure(Status status, String words, boolean asked, List<Step> details) {
        super(words, null, false, false);
        this.status = status;
        this.asked = asked;
        this.details = details;
    }

    static QueryFailure ofServers(Status status, List<Step> details) {
        return new QueryFailure(status, status.words(), true, details);
    }

    /** Returns the failure of a response that DNSSEC does not let through. */
    public static QueryFailure untrusted(String reason) {
        return new QueryFailure(Status.UNTRUSTED, "refused: " + reason, true, List.of());
    }

    /** Returns the failure of a question that was never sent. */
    public static QueryFailure notAsked(String reason) {
        return new QueryFailure(Status.NO_ANSWER, "not asked: " + reason, false, List.of());
    }

    /** Returns the failure of a question that would exceed {@code queries.max}. */
    public static QueryFailure overloaded() {
        return notAsked("too many DNS queries are in flight (queries.max)");
    }

    public Status status() {
        return status;
    }

    /** Returns whether a server was asked. If not, the failure is local and says nothing about the name. */
    public boolean asked() {
        return asked;
    }

    /** Returns what was wrong with each server. */
    public List<Step> details() {
        return details;
    }
}
