package org.lisdiscovery.itests.lab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lisdiscovery.itests.lab.harness.Waits.await;

import com.google.gson.JsonObject;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.lisdiscovery.itests.lab.harness.Browser;
import org.lisdiscovery.itests.lab.harness.Build;
import org.lisdiscovery.itests.lab.harness.Call;
import org.lisdiscovery.itests.lab.harness.Host;
import org.lisdiscovery.itests.lab.harness.InLab;
import org.lisdiscovery.itests.lab.harness.Io;
import org.lisdiscovery.itests.lab.harness.Lab;
import org.lisdiscovery.itests.lab.harness.LisCommand;
import org.lisdiscovery.itests.lab.harness.Phones;
import org.lisdiscovery.itests.lab.harness.Program;
import org.lisdiscovery.itests.lab.harness.Psap;
import org.lisdiscovery.itests.lab.harness.Receivers;

/** The office guide as it is written, with Kamailio as the PBX. One host has all the office's addresses. */
@InLab
class OfficeGuideIT {
    private static final String PBX = "10.1.0.5";
    private static final String PROXY = "10.1.0.6";
    private static final String WEBHOOK = "10.1.0.7";
    private static final String ANN = "P-Asserted-Identity: <sip:2041@pbx.example>";
    private static final String WIFI = "P-Access-Network-Info: IEEE-802.11;i-wlan-node-id=020000aa0105";
    private static final String PLAIN = "Priority: emergency";
    private static final String IN_THE_LAB = "ROOM>301<";

    private final List<String> guide = blocks("guides/office.md", "sh");
    private Lab lab;
    private Host office;
    private Psap trunk;
    private Phones phones;
    private Receivers receivers;
    private String trials;
    private Program proxy;

    @BeforeAll
    void followTheGuide(Lab lab) {
        this.lab = lab;
        office = lab.internet();
        for (String address : List.of(PBX, PROXY, WEBHOOK, "10.1.3.7", "10.1.9.9")) {
            office.run("ip", "address", "add", address + "/32", "dev", "lo");
        }
        trunk = new Psap(office);
        phones = new Phones(trunk);
        receivers = new Receivers(office, WEBHOOK);
        office.run("mkdir", "office");
        trials = inTheDirectory(guide.get(0) + guide.get(1)).succeed();
        proxy = inTheDirectory(guide.get(2)).awaitText("ready");
        String config = Io.read(Build.lab("config/kamailio-pbx.cfg"))
                .replace("# MANUAL\n", blocks("pbx.md", "kamailio").get(0));
        Program kamailio =
                office.start("kamailio", "-DD", "-Y/run", "-f" + Io.write(lab.file("kamailio/pbx.cfg"), config));
        kamailio.await(
                "it listens", () -> !office.run("ss", "-Hlnu", "src " + PBX).isBlank());
    }

    @Test
    void theTrialsOfTheGuideAndOfTheReadmeNameTheirRows() {
        String readme = "mkdir readme; cd readme\n"
                + blocks("../README.md", "sh").get(0).replace("./lis", "lis");

        assertThat(trials)
                .containsSubsequence("Lab", "row 3", "Lab", "access point", "Ann at home", "row 4", "Decatur");
        assertThat(new LisCommand(office).shell(readme).succeed()).containsSubsequence("Lab", "row 3", "301");
    }

    @Test
    void tenCommandsLeadToATestCallAndItsAlert() {
        String commands =
                String.join("", guide).replaceAll("(?s)<<'END'.*?\nEND", "").replace("\\\n", "");
        assertThat(guide).hasSize(4);
        assertThat(commands.lines()).hasSizeLessThanOrEqualTo(10);

        assertThat(inTheDirectory(guide.get(3)).succeed())
                .containsSubsequence("INVITE sip:911", IN_THE_LAB, "Answered: 200");

        assertThat(trunk.invites("INVITE sip:911")).isEmpty();
        assertThat(trunk.invites("INVITE sip:933").get(0)).contains("Lobby", "+12175550100");
        JsonObject alert = await("the alert")
                .until(this::testAlerts, alerts -> !alerts.isEmpty())
                .get(0);
        assertThat(alert.get("text").getAsString())
                .isEqualTo(blocks("guides/office.md", "text").get(0).strip());
        String id = alert.get("id").getAsString();
        await("the record has the call and its alert")
                .untilAsserted(() -> assertThat(
                                Io.read(lab.file("office/record.jsonl")).lines())
                        .filteredOn(line -> line.contains(id))
                        .hasSize(2)
                        .anyMatch(line -> line.contains("\"delivered\"")));
        assertThat(testAlerts()).hasSize(1);
    }

    @Test
    void phonesBehindKamailioGetTheirOwnPlaceWhateverTheyClaim() {
        assertThat(dial("10.1.3.7", PBX, PLAIN).invite()).contains("Geolocation: <cid:", IN_THE_LAB);
        assertThat(dial("10.1.9.9", PBX, WIFI).invite()).contains(IN_THE_LAB);
        assertThat(dial("10.1.9.9", PBX, "X-Caller-Address: 10.1.3.7").invite()).contains("Lobby");
        assertThat(dial("203.0.113.41", PBX, WIFI).invite()).contains("Decatur", "Manual");
        assertThat(dial("203.0.113.42", PBX, ANN).geolocation()).isEmpty();
        assertThat(proxy.errors()).contains("Emergency call").doesNotContain("Maple", "Ann at home");
    }

    /** SIPp at the PBX's address stands in for a PBX that makes a new call. */
    @Test
    void aCallWithOnlyThePbxsViaNeverGetsThePbxsRow() {
        assertThat(dial(PBX, PROXY, "X-Caller-Address: 10.1.3.7:5060").invite()).contains(IN_THE_LAB);
        assertThat(dial(PBX, PROXY, ANN).invite()).contains("Decatur");
        assertThat(dial(PBX, PROXY, PLAIN).geolocation()).isEmpty();
        proxy.awaitText("header that caller.header names");
    }

    @Test
    void thePageListsThePlacesAndTheirFaultsAndTriesAPhone() {
        String good = Io.read(lab.file("office/places.csv"));
        Browser browser = new Browser(office);
        browser.emulate(1200, 1500, "light");
        browser.open("http://127.0.0.1:7216/");
        browser.enter(
                "#locked:not([hidden]) #token",
                Io.read(lab.file("office/web.token")).strip());
        assertThat(browser.text("#places:has(tr + tr)")).containsSubsequence("Head office", "10.1.3.0/24", "Decatur");

        browser.enter("#user", "2041");
        assertThat(browser.text(".facts")).containsSubsequence("Ann at home", "row 4", "places");
        browser.screenshot("office.png");

        StringBuilder more = new StringBuilder(good);
        for (int i = 0; i < 30; i++) {
            more.append("<b>Shed " + i + "</b>,,10.2." + i + ".0/24,,,US,IL,Decatur,<img src=x>,1,62521,,,\n");
        }
        Io.write(lab.file("office/places.csv"), more.toString());
        browser.click("#next:enabled");
        assertThat(browser.text("#directory:has(#previous:enabled) #places")).contains("<b>Shed 29</b>", "<img src=x>");
        browser.enter("#search", "shed 17");
        assertThat(browser.text("#places:not(:has(tr + tr))")).contains("10.2.17.0/24");

        Io.write(lab.file("office/places.csv"), good.replace("10.1.3.0/24", "<b>10.1.3</b>"));
        browser.enter("#search", "");
        assertThat(browser.text("#origins:has(.bad)")).contains("last good one", "row 3", "networks");
        assertThat(browser.text("#findings")).contains("places.csv is refused");
        Io.write(lab.file("office/places.csv"), good);
        assertThat(browser.evaluate("document.querySelectorAll('main img, main b').length")
                        .getAsInt())
                .isZero();

        browser.click("#lock");
        assertThat(browser.evaluate("document.body.textContent").getAsString()).doesNotContain("Maple", "Decatur");
    }

    private List<JsonObject> testAlerts() {
        return receivers.alerts().stream()
                .filter(alert -> alert.get("test").getAsBoolean())
                .toList();
    }

    private Program inTheDirectory(String commands) {
        return new LisCommand(office).shell("cd office\n" + commands);
    }

    private Call dial(String from, String to, String header) {
        return phones.dial(office, from, to + ":5060", header);
    }

    private static List<String> blocks(String page, String language) {
        return Pattern.compile("(?s)```" + language + "\n(.*?)```")
                .matcher(Io.read(Build.docs(page)))
                .results()
                .map(block -> block.group(1))
                .toList();
    }
}
