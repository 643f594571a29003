package org.lisdiscovery.dns.internal;

import java.io.IOException;
import java.net.InetAddress;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.lisdiscovery.api.Deadline;
import org.lisdiscovery.dns.internal.wire.Messages;
import org.xbill.DNS.ARecord;
import org.xbill.DNS.DClass;
import org.xbill.DNS.Message;
import org.xbill.DNS.NAPTRRecord;
import org.xbill.DNS.Name;
import org.xbill.DNS.Record;
import org.xbill.DNS.SOARecord;
import org.xbill.DNS.Section;
import org.xbill.DNS.Type;

/** Runs lookups against made-up responses, so that the first call does not wait for classes to load. Sends nothing. */
final class WarmUp {
    private static final String NAME = "warm-up.invalid.";

    private WarmUp() {}

    /** The lookups must have {@link #respond} for their transport. */
    static CompletableFuture<?> run(HostLookups hosts) {
        Deadline deadline = Deadline.after(Duration.ofSeconds(2));
        return CompletableFuture.allOf(
                hosts.addresses(NAME, deadline), hosts.lookups().lookUp(NAME, RecordType.NAPTR, deadline));
    }

    static CompletableFuture<Message> respond(Record question) {
        try {
            Message response = new Message(Messages.query(0, question, true, false));
            Name name = question.getName();
            switch (question.getType()) {
                case Type.A ->
                    response.addRecord(
                            new ARecord(name, DClass.IN, 1, InetAddress.getByAddress(new byte[4])), Section.ANSWER);
                case Type.NAPTR ->
                    response.addRecord(new NAPTRRecord(name, DClass.IN, 1, 0, 0, "", "", "", name), Section.ANSWER);
                default ->
                    response.addRecord(new SOARecord(name, DClass.IN, 1, name, name, 1, 1, 1, 1, 1), Section.AUTHORITY);
            }
            return CompletableFuture.completedFuture(new Message(response.toWire()));
        } catch (IOException e) {
            return CompletableFuture.failedFuture(e);
        }
    }
}
