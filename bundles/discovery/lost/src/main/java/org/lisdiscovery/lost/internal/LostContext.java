package org.lisdiscovery.lost.internal;

import java.time.InstantSource;
import org.lisdiscovery.common.concurrent.Timeouts;
import org.lisdiscovery.ddds.Ddds;
import org.lisdiscovery.dns.HostResolver;
import org.lisdiscovery.held.Held;
import org.lisdiscovery.http.Http;
import org.lisdiscovery.pidf.Pidfs;

/** The services and helpers that all searches share. They last as long as the component, across configurations. */
record LostContext(
        Ddds ddds,
        HostResolver hosts,
        Http http,
        Held held,
        Pidfs pidfs,
        LostAnswerReader answers,
        Timeouts timeouts,
        InstantSource clock) {}
