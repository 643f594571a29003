package org.lisdiscovery.itests.lab.harness;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.nio.file.Path;
import java.util.List;

/** A mail server (aiosmtpd) and a webhook, as {@code scripts/receivers.py} describes them. An address has one. */
public final class Receivers {
    public static final String USER = "lis";
    public static final String PASSWORD = "s3cret-of-the-mail-login";

    private final String address;
    private final Path certificate;
    private final Program program;

    /** Starts them on the host's own address. */
    public Receivers(Host host) {
        this(host, host.address());
    }

    /** Starts them, with a new certificate that is valid for this address only. */
    public Receivers(Host host, String address) {
        this.address = address;
        certificate = host.lab().file("receivers-" + address + ".crt");
        String key = host.lab().file("receivers-" + address + ".key").toString();
        List<String> request = List.of(
                "openssl req -x509 -nodes -newkey ec -pkeyopt ec_paramgen_curve:P-256 -subj /CN=lab".split(" "));
        String names = "subjectAltName=IP:" + address;
        host.start(Host.join(request, "-addext", names, "-keyout", key, "-out", certificate.toString()))
                .succeed();
        String script = Build.lab("scripts/receivers.py").toString();
        program = host.start(script, address, certificate.toString(), key, USER, PASSWORD)
                .awaitText("\"ready\"");
    }

    public String webhookUrl() {
        return "http://" + address + ":8025/hook";
    }

    public Path certificate() {
        return certificate;
    }

    /** Returns the options of {@code lis proxy} with which its mails come here, by STARTTLS and with the login. */
    public List<String> smtpOptions() {
        String set = "--set=org.lisdiscovery.alerts:";
        return List.of(
                set + "smtp.server=" + address,
                set + "smtp.user=" + USER,
                set + "smtp.password=" + PASSWORD,
                set + "trust.files=" + certificate);
    }

    /** Returns the mails so far, each with {@code to}, {@code subject}, {@code body}, {@code headers} and {@code login}. */
    public List<JsonObject> mails() {
        return events("mail");
    }

    /** Returns the JSON objects that the webhook has got so far. */
    public List<JsonObject> alerts() {
        return events("webhook").stream()
                .map(request -> parse(request.get("body").getAsString()))
                .toList();
    }

    /** Returns the script's lines of one kind: {@code mail}, {@code webhook} or {@code login}. */
    public List<JsonObject> events(String kind) {
        String output = program.output();
        return output.substring(0, output.lastIndexOf('\n') + 1)
                .lines()
                .map(Receivers::parse)
                .filter(event -> event.get("kind").getAsString().equals(kind))
                .toList();
    }

    private static JsonObject parse(String json) {
        return JsonParser.parseString(json).getAsJsonObject();
    }
}
