package org.lisdiscovery.itests.lab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lisdiscovery.itests.lab.harness.Waits.await;

import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.lisdiscovery.itests.lab.harness.GuidePage;
import org.lisdiscovery.itests.lab.harness.Host;
import org.lisdiscovery.itests.lab.harness.InLab;
import org.lisdiscovery.itests.lab.harness.Io;
import org.lisdiscovery.itests.lab.harness.Lab;
import org.lisdiscovery.itests.lab.harness.LisCommand;
import org.lisdiscovery.itests.lab.harness.Phones;
import org.lisdiscovery.itests.lab.harness.Program;
import org.lisdiscovery.itests.lab.harness.Psap;
import org.lisdiscovery.itests.lab.harness.Receivers;

/** Alerts from {@code lis proxy} to aiosmtpd and to a webhook. The tests share a proxy, and change its configuration. */
@InLab
class AlertsIT {
    private static final String SECRET = "a-secret-of-the-webhook";

    private Lab lab;
    private Host office;
    private Phones phones;
    private Receivers receivers;
    private Program proxy;
    private int configurations;

    @BeforeAll
    void start(Lab lab) {
        this.lab = lab;
        office = lab.internet();
        Psap psap = new Psap(office);
        phones = new Phones(psap);
        receivers = new Receivers(office, "127.0.0.1");
        String places = "name,networks,country,street,room,callback\nCafé,%s,US,Elm Street,301,+12175550103\n";
        Io.write(lab.file("places.csv"), places.formatted(office.address()));
        Io.write(lab.file("etc/org.lisdiscovery.places.cfg"), "file = " + lab.file("places.csv"));
        List<String> line = new ArrayList<>(List.of("proxy", "--config=" + lab.file("etc"), "--sources=local"));
        line.addAll(List.of("--listen=" + office.address() + ":5060", "--next-hop=" + psap.uri()));
        proxy = new LisCommand(office).start(line).awaitText("ready");
    }

    @Test
    void aMailGoesByStartTlsWithTheLogin() {
        configure("receivers = mailto:desk@example.com", "smtp.server = 127.0.0.1");
        dial();

        JsonObject mail = awaitMail("desk@example.com");
        assertThat(mail.get("login").getAsBoolean()).isTrue();
        assertThat(mail.get("subject").getAsString()).endsWith(" at Café");
        assertThat(mail.get("body").getAsString()).contains("Elm Street", "room 301", "Call back +12175550103");
    }

    @Test
    void byImplicitTlsAMailThatIsPutOffComesLaterAndOneThatIsRefusedIsReported() {
        configure(
                "receivers = mailto:busy@example.com, mailto:unknown@example.com",
                "smtp.server = 127.0.0.1",
                "smtp.tls = implicit");
        dial();

        assertThat(awaitMail("busy@example.com").get("login").getAsBoolean()).isTrue();
        proxy.awaitText("1 alert to mailto:unknown@example.com failed").awaitText("127.0.0.1:465 answered 550");
    }

    @Test
    void theLoginGoesNeitherInTheClearNorToAServerWithAnotherName() {
        int logins = receivers.events("login").size();

        assertThat(failure("clear", "smtp.server = 127.0.0.1:25")).contains("STARTTLS is required");
        assertThat(failure("starttls", "smtp.server = localhost")).contains("localhost:587: No name matching");
        assertThat(failure("implicit", "smtp.server = localhost", "smtp.tls = implicit"))
                .contains("localhost:465: No name matching");
        assertThat(failure("untrusted", "smtp.server = 127.0.0.1", "trust.files ="))
                .contains("certification path");
        assertThat(receivers.events("login")).hasSize(logins);

        assertThat(failure("wrong", "smtp.server = 127.0.0.1", "smtp.password = wrong"))
                .contains("refused the login");
        assertThat(proxy.errors()).doesNotContain(Receivers.PASSWORD, "Elm Street");
    }

    @Test
    void theManualsCheckAcceptsAWebhooksSignatureAndNoOther() {
        configure("receivers = https://127.0.0.1:8443/signed, https://localhost:8443/other-name");
        dial();
        await("the webhook has the alert").until(() -> !receivers.alerts().isEmpty());
        proxy.awaitText("TLS failed: No name matching");

        String check = new GuidePage("alerts.md").block("import hashlib") + """
                import json, sys
                request, secret = json.load(open(sys.argv[1])), sys.argv[2].encode()
                headers, body = request["headers"], request["body"].encode()
                print(request["path"], genuine(secret, headers, body), genuine(secret, headers, body + b" "))
                time.time = lambda: int(headers["Lis-Timestamp"]) + 3600
                print(genuine(secret, headers, body))
                """;
        String request = Io.write(
                        lab.file("request.json"),
                        receivers.events("webhook").get(0).toString())
                .toString();
        assertThat(office.run("python3", "-c", check, request, SECRET))
                .isEqualToIgnoringWhitespace("/signed True False False");
    }

    /** Returns the log's line about a mail that could not be sent with these settings. */
    private String failure(String mailbox, String... settings) {
        String receiver = "mailto:" + mailbox + "@example.com";
        configure("receivers = " + receiver, "retry.seconds = 1", String.join("\n", settings));
        dial();
        String text = "1 alert to " + receiver + " failed";
        return proxy.awaitText(text)
                .errors()
                .lines()
                .filter(line -> line.contains(text))
                .findFirst()
                .orElseThrow();
    }

    private void configure(String... settings) {
        List<String> lines = new ArrayList<>(List.of("webhook.secret = " + SECRET));
        lines.addAll(List.of("smtp.user = " + Receivers.USER, "smtp.password = " + Receivers.PASSWORD));
        lines.add("trust.files = " + receivers.certificate());
        lines.addAll(List.of(settings));
        Io.write(lab.file("etc/org.lisdiscovery.alerts.cfg"), String.join("\n", lines) + "\n");
        configurations++;
        proxy.await(
                "it has read the file",
                () -> proxy.errors().split("Alerts of all calls go to", -1).length > configurations);
    }

    private void dial() {
        phones.dial(office, office.address(), office.address() + ":5060", "Priority: emergency");
    }

    private JsonObject awaitMail(String mailbox) {
        return await("a mail to " + mailbox)
                .until(
                        () -> receivers.mails().stream()
                                .filter(mail -> mail.get("to").getAsString().equals(mailbox))
                                .toList(),
                        mails -> !mails.isEmpty())
                .get(0);
    }
}
