package org.lisdiscovery.cli;

/** The PIDs whose keys the command-line options set. */
final class Pid {
    static final String ALERTS = "org.lisdiscovery.alerts";
    static final String DNS = "org.lisdiscovery.dns";
    static final String HTTP = "org.lisdiscovery.http";
    static final String LOCATOR = "org.lisdiscovery.locator";
    static final String LOST = "org.lisdiscovery.lost";
    static final String PLACES = "org.lisdiscovery.places";
    static final String PROXY = "org.lisdiscovery.proxy";
    static final String RECORD = "org.lisdiscovery.record";
    static final String REHEARSAL = "org.lisdiscovery.rehearsal";
    static final String SERVER = "org.lisdiscovery.server";
    static final String SIP = "org.lisdiscovery.sip";
    static final String SQL = "org.lisdiscovery.sql";
    static final String STUN = "org.lisdiscovery.stun";
    static final String WEB = "org.lisdiscovery.web";

    private Pid() {}
}
