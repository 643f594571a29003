package org.lisdiscovery.http.internal;

import java.nio.file.Path;
import java.security.cert.X509Certificate;
import java.util.List;
import java.util.Optional;
import org.apache.hc.client5.http.auth.UsernamePasswordCredentials;
import org.jspecify.annotations.Nullable;
import org.lisdiscovery.common.config.BadSettingException;
import org.lisdiscovery.common.config.Settings;
import org.lisdiscovery.common.net.HostPort;
import org.lisdiscovery.common.text.TextFiles;
import org.lisdiscovery.common.tls.CertificateFiles;

/** A checked {@link CredentialsConfig}. No refusal quotes a secret, and {@link #toString()} shows none. */
record Credential(
        HostPort server,
        Optional<UsernamePasswordCredentials> login,
        Optional<String> token,
        Optional<ClientKey> clientKey) {

    static Credential of(CredentialsConfig config) {
        Optional<UsernamePasswordCredentials> login = login(config);
        Optional<String> token = secret("token", config.token(), config.token_file());
        if (token.isPresent() && !token.get().matches("[!-~]+")) {
            throw new BadSettingException("token", "must be one word of ASCII, without 'Bearer' before it");
        }
        if (token.isPresent() && login.isPresent()) {
            throw new BadSettingException("token", "cannot be used together with username");
        }
        Credential credential = new Credential(server(config.host()), login, token, clientKey(config));
        if (login.isEmpty() && token.isEmpty() && credential.clientKey.isEmpty()) {
            throw new BadSettingException("host", "has no username, token or certificate.file to go with it");
        }
        return credential;
    }

    boolean isFor(Origin origin) {
        return server.host().equals(origin.host()) && server.port().orElse(origin.port()) == origin.port();
    }

    private static HostPort server(String text) {
        try {
            HostPort server = HostPort.parse(text);
            return new HostPort(Origin.spelling(server.host()), server.port());
        } catch (IllegalArgumentException e) {
            // The value is not quoted, since it may be a URI with a password in it.
            throw new BadSettingException("host", "must be HOST or HOST:PORT, such as lis.example");
        }
    }

    private static Optional<UsernamePasswordCredentials> login(CredentialsConfig config) {
        Optional<String> password = secret("password", config.password(), config.password_file());
        if (password.isPresent() == config.username().isEmpty()) {
            throw new BadSettingException(
                    password.isPresent() ? "username" : "password",
                    "is missing: a login needs a username and a password");
        }
        if (config.username().chars().anyMatch(Character::isISOControl)) {
            throw new BadSettingException("username", "has a control character in it");
        }
        return password.map(text -> new UsernamePasswordCredentials(config.username(), text.toCharArray()));
    }

    private static Optional<ClientKey> clientKey(CredentialsConfig config) {
        String file = config.certificate_file();
        if (file.isEmpty()) {
            if (!config.key_file().isEmpty()) {
                throw new BadSettingException("certificate.file", "is missing, although key.file is set");
            }
            return Optional.empty();
        }
        String password = secret("key.password", config.key_password(), config.key_password_file())
                .orElse("");
        List<X509Certificate> chain = Settings.parse(
                "certificate.file", file, path -> CertificateFiles.certificates(Path.of(path), password));
        boolean apart = !config.key_file().isEmpty();
        return Optional.of(Settings.parse(
                apart ? "key.file" : "certificate.file",
                apart ? config.key_file() : file,
                path -> new ClientKey(CertificateFiles.key(Path.of(path), password, chain))));
    }

    private static Optional<String> secret(String key, String value, String file) {
        if (file.isEmpty()) {
            return Optional.of(value).filter(text -> !text.isEmpty());
        }
        if (!value.isEmpty()) {
            throw new BadSettingException(key, "cannot be used together with " + key + ".file");
        }
        String text = Settings.parse(key + ".file", file, path -> TextFiles.read(Path.of(path)))
                .strip();
        if (text.isEmpty()) {
            throw new BadSettingException(key + ".file", file + " is empty");
        }
        return Optional.of(text);
    }

    /**
     * Compares by identity, so that a changed password gets new connections. The library's login compares only user
     * names.
     */
    @Override
    public boolean equals(@Nullable Object other) {
        return this == other;
    }

    @Override
    public int hashCode() {
        return System.identityHashCode(this);
    }

    @Override
    public String toString() {
        return "credentials for " + server;
    }
}
