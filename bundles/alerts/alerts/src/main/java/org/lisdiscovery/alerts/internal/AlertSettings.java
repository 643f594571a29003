package org.lisdiscovery.alerts.internal;

import java.nio.file.Path;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.lisdiscovery.common.config.BadSettingException;
import org.lisdiscovery.common.config.Settings;
import org.lisdiscovery.common.tls.CertificateFiles;

/**
 * The checked keys of {@link AlertsConfig}.
 *
 * @param receivers those that are told of every call
 */
record AlertSettings(
        List<AlertReceiver> receivers,
        Duration retryTime,
        Duration digestTime,
        Optional<String> secret,
        Optional<SmtpServer> smtp,
        ReceiverTrust trust) {
    private static final int SHORTEST_SECRET = 16;

    static AlertSettings of(AlertsConfig keys) {
        List<AlertReceiver> receivers = Settings.each("receivers", keys.receivers(), AlertReceiver::parse);
        Optional<SmtpServer> smtp = SmtpServer.of(keys);
        if (smtp.isEmpty() && receivers.stream().anyMatch(AlertReceiver::isMailbox)) {
            throw new BadSettingException(
                    "receivers", "a mailto URL needs an SMTP server; set smtp.server in " + AlertsConfig.PID);
        }
        Optional<String> secret = Settings.secret("webhook.secret", keys.webhook_secret(), keys.webhook_secret_file());
        boolean secretIsSet = secret.isPresent() || !keys.webhook_secret_file().isEmpty();
        if (secretIsSet && secret.orElse("").length() < SHORTEST_SECRET) {
            throw new BadSettingException("webhook.secret", "it needs at least " + SHORTEST_SECRET + " characters");
        }
        List<X509Certificate> anchors =
                Settings.each("trust.files", keys.trust_files(), AlertSettings::certificates).stream()
                        .flatMap(List::stream)
                        .toList();
        return new AlertSettings(
                receivers.stream().distinct().toList(),
                Settings.seconds("retry.seconds", keys.retry_seconds(), 1, 3600),
                Settings.seconds("digest.seconds", keys.digest_seconds(), 1, 300),
                secret,
                smtp,
                new ReceiverTrust(anchors));
    }

    /** Hides the secret. */
    @Override
    public String toString() {
        return "alerts to " + receivers;
    }

    private static List<X509Certificate> certificates(String file) {
        return CertificateFiles.certificates(Path.of(file), "");
    }
}
