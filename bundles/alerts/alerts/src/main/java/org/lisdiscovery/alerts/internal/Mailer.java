package org.lisdiscovery.alerts.internal;

import jakarta.mail.AuthenticationFailedException;
import jakarta.mail.MessagingException;
import jakarta.mail.Session;
import jakarta.mail.internet.AddressException;
import java.time.Duration;
import java.util.List;
import java.util.Properties;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.eclipse.angus.mail.smtp.SMTPAddressFailedException;
import org.eclipse.angus.mail.smtp.SMTPSendFailedException;
import org.eclipse.angus.mail.smtp.SMTPTransport;
import org.lisdiscovery.alerts.internal.SmtpServer.Tls;
import org.lisdiscovery.common.concurrent.Failures;
import org.lisdiscovery.common.concurrent.Threads;
import org.lisdiscovery.spi.CallFacts;

/** Sends alerts by SMTP. Jakarta Mail blocks, so each attempt has a thread. */
final class Mailer implements AlertChannel {
    static final String NO_SERVER = "no SMTP server is configured";

    private final Duration timeout;
    private final ExecutorService threads = Executors.newCachedThreadPool(Threads.named("alerts-mail"));

    /** Creates a channel that waits this long for each of the server's replies. */
    Mailer(Duration timeout) {
        this.timeout = timeout;
    }

    @Override
    public CompletionStage<Reply> send(AlertReceiver receiver, List<CallFacts> calls, AlertSettings settings) {
        String to = receiver.uri().getSchemeSpecificPart();
        return settings.smtp()
                .map(server -> CompletableFuture.supplyAsync(() -> submit(server, to, calls, settings), threads))
                .orElseGet(() -> CompletableFuture.completedFuture(Reply.refused(NO_SERVER)));
    }

    @Override
    public int callsPerMessage() {
        return 2000;
    }

    @Override
    public int parallelAttempts() {
        return 32;
    }

    @Override
    public void close() {
        threads.shutdownNow();
    }

    private Reply submit(SmtpServer server, String to, List<CallFacts> calls, AlertSettings settings) {
        // Jakarta Mail looks for its implementation in the thread's class loader.
        Thread.currentThread().setContextClassLoader(Mailer.class.getClassLoader());
        String from = server.from().orElse(to);
        Session session = Session.getInstance(properties(server, from, settings.trust()));
        SMTPTransport transport = new SMTPTransport(session, null);
        try {
            AlertMail mail = new AlertMail(session, from, to, calls);
            boolean login = !server.user().isEmpty();
            transport.connect(
                    server.host(), server.port(), login ? server.user() : null, login ? server.password() : null);
            transport.sendMessage(mail, mail.getAllRecipients());
            return Reply.accepted(settings.digestTime());
        } catch (MessagingException e) {
            return failure(server, e);
        } finally {
            hangUp(transport);
        }
    }

    private Properties properties(SmtpServer server, String from, ReceiverTrust trust) {
        Properties keys = new Properties();
        for (String limit : List.of("connectiontimeout", "timeout", "writetimeout")) {
            keys.put("mail.smtp." + limit, Long.toString(timeout.toMillis()));
        }
        keys.put("mail.smtp.quitwait", "false");
        // Without a name for EHLO, the library would ask the DNS for this host's.
        keys.put("mail.smtp.localhost", from.substring(from.indexOf('@') + 1));
        if (server.tls() != Tls.NONE) {
            keys.put("mail.smtp.ssl.socketFactory", trust.context().getSocketFactory());
            keys.put("mail.smtp.socketFactory.fallback", "false");
            keys.put("mail.smtp.ssl.checkserveridentity", "true");
            keys.put("mail.smtp.ssl.enable", Boolean.toString(server.tls() == Tls.IMPLICIT));
            keys.put("mail.smtp.starttls.enable", Boolean.toString(server.tls() == Tls.STARTTLS));
            keys.put("mail.smtp.starttls.required", Boolean.toString(server.tls() == Tls.STARTTLS));
        }
        return keys;
    }

    /** A 5xx reply to the mail is final (RFC 5321 §4.2.1). A refused login is not: the operator may correct it in time. */
    private static Reply failure(SmtpServer server, MessagingException failure) {
        if (failure instanceof AuthenticationFailedException) {
            return Reply.tryAgain(server + " refused the login");
        }
        Throwable root = failure;
        for (Throwable each = failure; each != null; each = each.getCause()) {
            int code = replyCode(each);
            if (code >= 400) {
                // The reply's text is left out, as a filter may quote the mail in it.
                String cause = server + " answered " + code;
                return code >= 500 ? Reply.refused(cause) : Reply.tryAgain(cause);
            }
            root = each;
        }
        return failure instanceof AddressException
                ? Reply.refused("the mailbox is not valid: " + Failures.describe(failure))
                : Reply.tryAgain(server + ": " + Failures.describe(root));
    }

    private static int replyCode(Throwable failure) {
        if (failure instanceof SMTPSendFailedException refusal) {
            return refusal.getReturnCode();
        }
        return failure instanceof SMTPAddressFailedException refusal ? refusal.getReturnCode() : 0;
    }

    private static void hangUp(SMTPTransport transport) {
        try {
            transport.close();
        } catch (MessagingException ignored) {
            // A mail that the server has taken must not be sent again because QUIT failed.
        }
    }
}
