package org.lisdiscovery.examples.servlet;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import javax.servlet.ServletConfig;
import javax.servlet.ServletContext;
import javax.servlet.sip.SipFactory;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lisdiscovery.testkit.TestDns;
import org.lisdiscovery.testkit.TestLis;
import org.lisdiscovery.testkit.TestPsap;
import org.lisdiscovery.testkit.TestSipMessage;

/** The servlet with the real suite and real packets, but with stand-ins for the container. */
class EmergencyProxyIT {
    private static final EmergencyProxy SERVLET = new EmergencyProxy();

    @AutoClose
    private static final TestPsap PSAP = TestPsap.start();

    @AutoClose
    private static final TestLis LIS = TestLis.http();

    @AutoClose
    private static TestDns dns;

    @BeforeAll
    static void deploy(@TempDir Path etc) throws Exception {
        dns = TestDns.start().publishLis("0.127.in-addr.arpa.", LIS.uri().toString());
        Files.writeString(etc.resolve("org.lisdiscovery.dns.cfg"), "servers = " + dns.hostPort());
        Files.writeString(etc.resolve("org.lisdiscovery.locator.cfg"), "deadline.millis = 15000");
        Files.writeString(etc.resolve("org.lisdiscovery.sip.cfg"), "rewrite.to.urn = true\nconvey = both");
        Map<String, String> parameters = Map.of("lis.config", etc.toString(), "next.hop", PSAP.uri() + ";lr");
        SipFactory factory = new StandIn()
                .answers("createURI", text -> ProxiedCall.uri((String) text[0]))
                .as(SipFactory.class);
        SERVLET.init(new StandIn()
                .answers("getInitParameter", name -> parameters.get(name[0]))
                .returns(
                        "getServletContext",
                        new StandIn().returns("getAttribute", factory).as(ServletContext.class))
                .as(ServletConfig.class));
    }

    @AfterAll
    static void undeploy() {
        SERVLET.destroy();
    }

    @Test
    void anEmergencyCallGetsItsCallersLocationAndLessOfItAfter424() throws Exception {
        PSAP.answer(request -> request.bodyText().contains("pidf") ? 424 : 200);

        assertThat(new ProxiedCall(SERVLET, "127.0.7.5", "sip:911@example.com").place())
                .isEqualTo(200);

        TestSipMessage first = PSAP.awaitRequest("INVITE");
        assertThat(first.requestUri()).isEqualTo("urn:service:sos");
        assertThat(first.bodyText()).contains(ProxiedCall.SDP, ">127.0.7.5<");
        TestSipMessage second = PSAP.awaitRequest("INVITE");
        assertThat(second.values("Geolocation")).singleElement().asString().endsWith("/loc/127.0.7.5>");
        assertThat(second.bodyText()).isEqualTo(ProxiedCall.SDP);
    }

    @Test
    void anOrdinaryCallAndItsRefusalPassUntouched() throws Exception {
        PSAP.refuse(415);

        assertThat(new ProxiedCall(SERVLET, "127.0.7.6", "sip:5550100@example.com").place())
                .isEqualTo(415);

        assertThat(PSAP.awaitRequest("INVITE").header("Geolocation")).isEmpty();
    }
}
