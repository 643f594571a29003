package org.lisdiscovery.lost.internal;

import java.time.InstantSource;
import org.lisdiscovery.common.concurrent.Timeouts;
import org.lisdiscovery.ddds.Ddds;
import org.lisdiscovery.dns.HostResolver;
import org.lisdiscovery.held.Held;
import org.lisdiscovery.http.Http;
import org.lisdiscovery.pidf.Pidfs;

/** What lasts as long as the component, whatever its configuration. */
record Tools(
        Ddds ddds,
        HostResolver hosts,
        Http http,
        Held held,
        Pidfs pidfs,
        AnswerReader answers,
        Timeouts timeouts,
        InstantSource clock) {}
