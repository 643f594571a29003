package org.lisdiscovery.itests.lab;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.lisdiscovery.itests.lab.harness.Browser;
import org.lisdiscovery.itests.lab.harness.Build;
import org.lisdiscovery.itests.lab.harness.Call;
import org.lisdiscovery.itests.lab.harness.Host;
import org.lisdiscovery.itests.lab.harness.InLab;
import org.lisdiscovery.itests.lab.harness.Io;
import org.lisdiscovery.itests.lab.harness.Lab;
import org.lisdiscovery.itests.lab.harness.LisProxy;
import org.lisdiscovery.itests.lab.harness.LisServer;
import org.lisdiscovery.itests.lab.harness.Phones;
import org.lisdiscovery.itests.lab.harness.Psap;
import org.lisdiscovery.itests.lab.harness.Waits;

/** {@code lis proxy --web}, used by Kamailio and by Chromium. BIND has no PTR record for any caller. */
@InLab
class WebIT {
    private static final String TOKEN = "correct-horse-battery-staple";
    private static final String WEB = "http://127.0.0.1:7216/";
    private static final String AT_HOME = "192.0.1.75";
    private static final String BY_VALUE = "203.0.113.5";
    private static final String WITH_MARKUP = "203.0.113.6";
    private static final String WITHOUT_LIS = "203.0.113.7";

    private static final String OFFICE_WEB = "http://127.0.0.1:7217/";
    private static final String OFFICE_PROXY = "10.1.0.6:5060";
    private static final String OFFICE = """
            name,site,networks,country,state,city,street,number,postcode,floor,room
            Reception,hq,10.1.1.0/24,US,IL,Springfield,Maple Avenue,42,62701,1,Lobby
            Sales,hq,10.1.2.0/24,US,IL,Springfield,Maple Avenue,42,62701,2,210
            Lab,hq,10.1.3.0/24,US,IL,Springfield,Maple Avenue,42,62701,3,301
            Warehouse,depot,10.1.20.0/24,US,IL,Decatur,Elm Street,7,62521,,
            """;

    private Lab lab;
    private Host server;
    private Psap psap;
    private Phones phones;
    private Browser browser;

    @BeforeAll
    void startTheServers(Lab lab) {
        this.lab = lab;
        server = lab.isp();
        lab.dns()
                .publish("5.113.0.203.in-addr.arpa.", LisServer.uri("/valueonly"))
                .publish("6.113.0.203.in-addr.arpa.", LisServer.uri("/markup"))
                .reload();
        psap = new Psap(lab.internet());
        phones = new Phones(psap);
        LisProxy proxy = new LisProxy(server, "--deadline=3000", "--web=127.0.0.1:7216", "--sources=local,stun");
        proxy.configure("org.lisdiscovery.web", "token = " + TOKEN, "public.url = " + WEB);
        proxy.start(server.address() + ":5060", psap.uri());
        browser = new Browser(server);
    }

    @Test
    void kamailioLocatesItsCallersWithTheLinesFromTheManual() {
        String kamailio = server.address() + ":5080";
        String manual =
                Io.read(Build.docs("web.md")).split("```kamailio\n", 2)[1].split("```", 2)[0];
        String config =
                Io.read(Build.lab("config/kamailio-edge.cfg")).replace("# MANUAL\n", manual.replace("TOKEN", TOKEN));
        server.serve(
                5080,
                List.of(
                        "kamailio",
                        "-DD",
                        "-Y/run",
                        "-f" + Io.write(lab.file("kamailio/edge.cfg"), config),
                        "-AADDRESS=" + kamailio,
                        "-APSAP=\"" + psap.uri() + "\""));

        assertThat(phones.dial(lab.device(), lab.device().address(), kamailio).geolocation())
                .hasValue(Call.referenceTo(AT_HOME));
        assertThat(lab.lis().requests("/held"))
                .last()
                .satisfies(asked -> assertThat(asked.body()).contains("<udpport>"));

        String ours =
                phones.dial(lab.internet(), BY_VALUE, kamailio).geolocation().orElseThrow();
        assertThat(ours).startsWith("<" + WEB + "locations/");
        assertThat(server.run("curl", "--silent", ours.substring(1, ours.length() - 1)))
                .contains(LisServer.locationOf(BY_VALUE));

        assertThat(phones.dial(lab.internet(), WITHOUT_LIS, kamailio).geolocation())
                .as("the call goes on, and not with the previous caller's location")
                .isEmpty();
        assertThat(server.run("ss", "-Hlnt", "sport = 7216 or sport = 8080").lines())
                .singleElement()
                .asString()
                .contains("127.0.0.1");
    }

    @Test
    void chromiumTriesAddressesOnThePage() {
        String proxy = server.address() + ":5060";
        Call located = phones.dial(lab.device(), lab.device().address(), proxy);
        assertThat(located.geolocation()).isPresent();
        assertThat(phones.dial(lab.internet(), WITHOUT_LIS, proxy).geolocation())
                .isEmpty();

        browser.emulate(1200, 1160, "light");
        browser.open(WEB);
        browser.enter("#locked:not([hidden]) #token", "not-the-token");
        assertThat(browser.text("#token-problem:not(:empty)")).contains("not accepted");
        browser.screenshot("locked.png");
        browser.enter("#token", TOKEN);
        assertThat(browser.text("#calls:has(tr + tr)")).containsSubsequence(WITHOUT_LIS, "None", AT_HOME, "Located");
        assertThat(browser.text("#health")).isEqualTo("Health: Warning");
        assertThat(browser.text("#sources")).contains("local", "stun");

        browser.click("#calls button");
        assertThat(browser.text(".verdict.bad")).contains("Not found", WITHOUT_LIS + ", UDP port");
        assertThat(browser.text(".timeline")).containsSubsequence("7.113.0.203.in-addr.arpa.", "absent");
        browser.emulate(390, 2000, "dark");
        browser.screenshot("narrow.png");
        assertThat(browser.evaluate("document.documentElement.scrollWidth").getAsInt())
                .isEqualTo(390);

        browser.emulate(1200, 1160, "light");
        browser.open(WEB);
        browser.enter("#unlocked:not([hidden]) #address", WITH_MARKUP);
        assertThat(browser.text(".place")).contains(WITH_MARKUP, "<img src=x onerror=alert(1)><b>Elm</b>");
        assertThat(browser.text(".timeline")).containsSubsequence("naptr", "held", LisServer.uri("/markup"));
        assertThat(browser.evaluate("document.querySelectorAll('main img, main b').length")
                        .getAsInt())
                .isZero();
        browser.screenshot("markup.png");

        browser.click("#lock");
        assertThat(browser.evaluate("document.body.textContent + sessionStorage.length")
                        .getAsString())
                .doesNotContain("Elm", AT_HOME)
                .endsWith("0");
        assertThat(browser.console()).allMatch(line -> line.contains("status of 401"));
    }

    @Test
    void chromiumShowsAnUnlocatedPhoneUntilItsRowIsAdded() {
        server.run("ip", "route", "add", "local", "10.1.0.0/16", "dev", "lo");
        savePlaces(OFFICE);
        Psap trunk = new Psap(server);
        Phones desks = new Phones(trunk);
        LisProxy proxy = new LisProxy(
                server,
                "--deadline=3000",
                "--web=127.0.0.1:7217",
                "--allow=10.1.0.0/16",
                "--places=/run/lis/places.csv");
        proxy.configure("org.lisdiscovery.web", "token = " + TOKEN);
        proxy.start(OFFICE_PROXY, trunk.uri());
        desks.register(server, "10.1.1.20", OFFICE_PROXY, "2001", "DeskPhone/5.2");
        desks.register(server, "10.1.2.34", OFFICE_PROXY, "2017", "DeskPhone/5.2");
        desks.register(server, "10.1.3.7", OFFICE_PROXY, "2041", "DeskPhone/5.2");
        desks.register(server, "10.1.7.23", OFFICE_PROXY, "2058", "ConferencePhone/3.1");
        assertThat(desks.dialAs("5f1c09ae7b42", server, "10.1.2.34", OFFICE_PROXY)
                        .geolocation())
                .isPresent();
        assertThat(desks.dialAs("a84b4c76e667", server, "10.1.3.7", OFFICE_PROXY)
                        .geolocation())
                .isPresent();

        browser.emulate(1200, 1950, "light");
        browser.open(OFFICE_WEB);
        browser.enter("#locked:not([hidden]) #token", TOKEN);
        awaitCensus("1 of 4 registered phones would not be found.");
        assertThat(browser.text("#phones"))
                .containsSubsequence("sip:2058@pbx.example", "ConferencePhone", "10.1.7.23", "None", "No place has");
        browser.enter("#address", "10.1.3.7");
        assertThat(browser.text(".place")).contains("Maple Avenue");
        browser.screenshot("web.png");
        assertThat(desks.dial(server, "10.1.7.23", OFFICE_PROXY).geolocation()).isEmpty();

        String row = browser.text("#phones .paste");
        assertThat(row).isEqualTo("Phone at 10.1.7.23,,10.1.7.23,,,,,,,,");
        savePlaces(OFFICE + row.replace(",,,,,,,,", ",US,IL,Springfield,Maple Avenue,42,62701,4,Boardroom\n"));
        desks.register(server, "10.1.8.1", OFFICE_PROXY, "2059", "<b>Bold</b>");
        awaitCensus("1 of 5 registered phones would not be found.");
        assertThat(browser.text("#phones")).contains("<b>Bold</b>").doesNotContain("2058", "10.1.7.23");
        assertThat(desks.dial(server, "10.1.7.23", OFFICE_PROXY).geolocation()).isPresent();
        assertThat(server.run("curl", "--silent", OFFICE_WEB + "metrics"))
                .contains("lis_registered_phones{carries=\"none\"} 1.0")
                .doesNotContain("2059@", "10.1.8.1");

        browser.click("#lock");
        assertThat(browser.evaluate("document.body.textContent").getAsString()).doesNotContain("2059@", "10.1.8.1");
        assertThat(browser.console()).allMatch(line -> line.contains("status of 401"));
    }

    /** The lab's hosts have a /run of their own, and the page shows this path. */
    private void savePlaces(String text) {
        server.run("install", "-D", Io.write(lab.file("places.csv"), text).toString(), "/run/lis/next.csv");
        server.run("mv", "/run/lis/next.csv", "/run/lis/places.csv");
    }

    private void awaitCensus(String text) {
        Waits.await("the page says " + text).until(() -> browser.text("#census").equals(text));
    }
}
