package org.lisdiscovery.cli;

import org.lisdiscovery.api.Report;

/** The exit statuses of the process. */
final class ExitStatus {
    static final int FOUND = 0;
    static final int NOT_FOUND = 1;
    static final int BAD_USAGE = 2;
    /** EX_SOFTWARE. A fault of ours must not pass for "not found". */
    static final int FAULT = 70;

    private ExitStatus() {}

    static int of(Report report) {
        return switch (report.outcome()) {
            case LOCATED, FOUND -> FOUND;
            case NO_LOCATION, NOT_FOUND, TIMED_OUT, NOT_TRIED -> NOT_FOUND;
        };
    }
}
