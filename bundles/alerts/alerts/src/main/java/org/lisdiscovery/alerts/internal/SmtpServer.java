package org.lisdiscovery.alerts.internal;

import java.util.Optional;
import java.util.OptionalInt;
import org.lisdiscovery.common.config.BadSettingException;
import org.lisdiscovery.common.config.Settings;
import org.lisdiscovery.common.net.HostPort;

/**
 * The server that takes our mails.
 *
 * @param user empty, as the password is, if there is no login
 */
record SmtpServer(String host, int port, Tls tls, String user, String password, Optional<String> from) {
    /** How the connection is protected (RFC 8314 §3), with the usual port for that. */
    enum Tls {
        STARTTLS(587),
        IMPLICIT(465),
        NONE(25);

        private final int port;

        Tls(int port) {
            this.port = port;
        }
    }

    /** Returns nothing while no server is named. */
    static Optional<SmtpServer> of(AlertsConfig keys) {
        Optional<String> password = Settings.secret("smtp.password", keys.smtp_password(), keys.smtp_password_file());
        if (password.isEmpty() != keys.smtp_user().isEmpty()) {
            throw new BadSettingException("smtp.user", "a login needs both it and smtp.password");
        }
        Tls tls = keys.smtp_tls();
        if (password.isPresent() && tls == Tls.NONE) {
            throw new BadSettingException("smtp.tls", "a login is never sent in the clear; use starttls or implicit");
        }
        Optional<String> from = Settings.optional("smtp.from", keys.smtp_from(), AlertReceiver::mailbox);
        return Settings.optional("smtp.server", keys.smtp_server(), SmtpServer::address)
                .map(server -> new SmtpServer(
                        server.host(),
                        server.port().orElse(tls.port),
                        tls,
                        keys.smtp_user(),
                        password.orElse(""),
                        from));
    }

    /** Hides the login. */
    @Override
    public String toString() {
        return new HostPort(host, OptionalInt.of(port)).toString();
    }

    private static HostPort address(String text) {
        if (text.contains("@")) {
            throw new IllegalArgumentException("write HOST or HOST:PORT, and the login in smtp.user and smtp.password");
        }
        return HostPort.parse(text);
    }
}
