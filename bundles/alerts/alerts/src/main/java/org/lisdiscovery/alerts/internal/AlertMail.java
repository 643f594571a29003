package org.lisdiscovery.alerts.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.activation.DataHandler;
import jakarta.mail.MessagingException;
import jakarta.mail.Session;
import jakarta.mail.internet.InternetAddress;
import jakarta.mail.internet.MimeMessage;
import jakarta.mail.util.ByteArrayDataSource;
import java.util.List;
import java.util.UUID;
import java.util.stream.Collectors;
import org.lisdiscovery.spi.CallFacts;

/** A plain-text mail about one call, or a digest of several. */
final class AlertMail extends MimeMessage {
    private final String messageId;

    AlertMail(Session session, String from, String to, List<CallFacts> calls) throws MessagingException {
        super(session);
        String identity = to + calls.stream().map(CallFacts::id).collect(Collectors.joining());
        messageId = "<" + UUID.nameUUIDFromBytes(identity.getBytes(UTF_8)) + from.substring(from.indexOf('@')) + ">";
        setFrom(new InternetAddress(from));
        setRecipient(RecipientType.TO, new InternetAddress(to));
        setSubject(calls.size() == 1 ? AlertText.headline(calls.get(0)) : digestSubject(calls), UTF_8.name());
        String text = calls.size() == 1 ? details(calls.get(0)) : digest(calls);
        // Bytes need none of Jakarta Activation's content handlers.
        setDataHandler(new DataHandler(new ByteArrayDataSource(text.getBytes(UTF_8), "text/plain; charset=UTF-8")));
        // Asks for no out-of-office reply (RFC 3834 §5).
        setHeader("Auto-Submitted", "auto-generated");
        saveChanges();
    }

    /** A mail that is sent again has the same id, so that the receiver can drop the repeat. */
    @Override
    protected void updateMessageID() throws MessagingException {
        setHeader("Message-ID", messageId);
    }

    private static String details(CallFacts call) {
        return String.join(
                "\r\n",
                AlertText.line(call),
                "",
                "Time: " + call.time(),
                "Caller: " + call.caller(),
                "IP address: " + call.address().orElse("unknown"),
                "Call-ID: " + call.callId(),
                "Alert: " + call.id(),
                "");
    }

    private static String digestSubject(List<CallFacts> calls) {
        long tests = calls.stream().filter(CallFacts::test).count();
        long real = calls.size() - tests;
        if (real == 0) {
            return "TEST, no emergency: " + tests + " test calls";
        }
        return Deliveries.count(real, "emergency call")
                + (tests == 0 ? "" : " and " + Deliveries.count(tests, "test call"));
    }

    private static String digest(List<CallFacts> calls) {
        return calls.stream()
                .map(call -> call.time() + " " + AlertText.line(call) + "\r\n")
                .collect(Collectors.joining());
    }
}
