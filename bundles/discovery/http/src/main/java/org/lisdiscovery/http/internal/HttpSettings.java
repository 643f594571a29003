package org.lisdiscovery.http.internal;

import java.nio.file.Path;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.util.List;
import org.lisdiscovery.common.config.BadSettingException;
import org.lisdiscovery.common.config.Settings;
import org.lisdiscovery.common.tls.CertificateFiles;

/** A checked {@link HttpConfig}. */
record HttpSettings(
        AddressGuard guard,
        boolean httpsRequired,
        boolean fallback,
        TlsContexts trust,
        int maxResponseBytes,
        int perServer,
        int total,
        Duration idle,
        Duration resend) {

    static HttpSettings of(HttpConfig config) {
        if (config.https_required() && config.https_fallback()) {
            throw new BadSettingException("https.fallback", "cannot be on while https.required is");
        }
        List<X509Certificate> anchors = Settings.each(
                        "trust.files",
                        config.trust_files(),
                        file -> CertificateFiles.certificates(Path.of(file), config.trust_password()))
                .stream()
                .flatMap(List::stream)
                .toList();
        if (anchors.isEmpty() && !config.trust_jdk()) {
            throw new BadSettingException("trust.jdk", "is off and trust.files is empty, so nobody would be trusted");
        }
        return new HttpSettings(
                AddressGuard.of(config.allow(), config.allow_only()),
                config.https_required(),
                config.https_fallback(),
                new TlsContexts(anchors, config.trust_jdk()),
                Settings.inRange("response.kilobytes", config.response_kilobytes(), 1, 1024) * 1024,
                Settings.inRange("connections.per.server", config.connections_per_server(), 1, 65_535),
                Settings.inRange("connections.total", config.connections_total(), 1, 65_535),
                Settings.seconds("idle.seconds", config.idle_seconds(), 0, 3600),
                Settings.millis("resend.millis", config.resend_millis(), 0, 60_000));
    }
}
