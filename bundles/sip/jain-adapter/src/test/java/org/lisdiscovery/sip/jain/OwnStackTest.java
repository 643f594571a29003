package org.lisdiscovery.sip.jain;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Proxy;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import javax.sip.RequestEvent;
import javax.sip.ResponseEvent;
import javax.sip.SipFactory;
import javax.sip.SipListener;
import javax.sip.SipProvider;
import javax.sip.SipStack;
import javax.sip.header.ContentTypeHeader;
import javax.sip.message.Request;
import javax.sip.message.Response;
import org.junit.jupiter.api.Test;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.api.Transport;
import org.lisdiscovery.api.sip.Role;
import org.lisdiscovery.sip.internal.EmergencyCallService;
import org.lisdiscovery.testkit.TestPhone;
import org.lisdiscovery.testkit.TestPsap;
import org.lisdiscovery.testkit.TestSipMessage;

/** An application with a stack of its own, the real EmergencyCalls, and an answering point that wants no body. */
class OwnStackTest {
    private static final SipFactory FACTORY = SipFactory.getInstance();
    private static final String PART = "--a b\r\nContent-Type: application/isup\r\n\r\n\0\u00ff\r\n\r\n\u00c3\r\n--a b";
    private static final byte[] BODY = (PART + "--\r\n").getBytes(ISO_8859_1);

    private final BlockingQueue<Response> responses = new LinkedBlockingQueue<>();
    private final BlockingQueue<Target> sources = new LinkedBlockingQueue<>();

    @Test
    void theSourceIsThePacketsWhateverTheViaSays() throws Exception {
        Properties properties = new Properties();
        properties.setProperty("javax.sip.STACK_NAME", "server");
        SipStack stack = FACTORY.createSipStack(properties);
        try {
            SipProvider provider = listen(stack);
            int port = provider.getListeningPoint("udp").getPort();
            try (TestPhone phone = TestPhone.udp("127.0.0.1", new InetSocketAddress("127.0.0.1", port))) {
                phone.request("OPTIONS", "sip:server.example")
                        .without("Via")
                        .header("Via", "SIP/2.0/TCP 127.0.0.1:9;branch=z9hG4bK1;received=127.0.0.9")
                        .send();

                assertThat(sources.take()).isEqualTo(Target.caller(phone.address(), Transport.UDP));
            }
        } finally {
            stack.stop();
        }
    }

    @Test
    void aRequestThatWasNotReceivedComesFromNobody() throws Exception {
        Request made = FACTORY.createMessageFactory().createRequest("INVITE urn:service:sos SIP/2.0\r\n\r\n");

        assertThat(JainEmergencyCalls.sourceOf(made)).hasToString("0.0.0.0");
    }

    @Test
    void aBinaryBodyArrivesIntactWithTheLocationAndAgainWithoutIt() throws Exception {
        Properties properties = new Properties();
        properties.setProperty("javax.sip.STACK_NAME", "application");
        SipStack stack = FACTORY.createSipStack(properties);
        try (TestPsap psap = TestPsap.start().answer(request -> request.text().contains("pidf") ? 415 : 200);
                EmergencyCallService calls = new EmergencyCallService(Map.of(
                        "default.location.latitude", "48.2",
                        "default.location.longitude", "16.4"))) {
            SipProvider provider = listen(stack);

            OutgoingRequest first = JainEmergencyCalls.of(calls)
                    .locate(invite(provider, psap), Role.ORIGINATOR, Target.thisHost())
                    .toCompletableFuture()
                    .join();
            provider.getNewClientTransaction(first.request()).sendRequest();
            OutgoingRequest second = first.afterRefusal(responses.take()).orElseThrow();
            provider.getNewClientTransaction(second.request()).sendRequest();

            assertThat(responses.take().getStatusCode()).isEqualTo(200);
            TestSipMessage located = psap.awaitRequest("INVITE");
            assertThat(located.header("Geolocation").orElseThrow()).startsWith("<cid:");
            assertThat(new String(located.body(), ISO_8859_1)).startsWith(PART).contains("48.2");
            assertThat(located.header("Content-Length")).contains("" + located.body().length);
            assertThat(psap.requests("INVITE")).anySatisfy(plain -> {
                assertThat(plain.header("CSeq")).contains("2 INVITE");
                assertThat(plain.body()).isEqualTo(BODY);
            });
        } finally {
            stack.stop();
        }
    }

    private static Request invite(SipProvider provider, TestPsap psap) throws Exception {
        String local = "127.0.0.1:" + provider.getListeningPoint("udp").getPort();
        Request invite = FACTORY.createMessageFactory()
                .createRequest(String.join(
                        "\r\n",
                        "INVITE urn:service:sos SIP/2.0",
                        "Via: SIP/2.0/UDP " + local + ";branch=z9hG4bK1",
                        "Route: <" + psap.uri() + ";lr>",
                        "From: <sip:a@example.com>;tag=1",
                        "To: <urn:service:sos>",
                        "Contact: <sip:" + local + ">",
                        "Call-ID: 1",
                        "CSeq: 1 INVITE",
                        "Max-Forwards: 70\r\n\r\n"));
        invite.setContent(BODY, (ContentTypeHeader)
                FACTORY.createHeaderFactory().createHeader("Content-Type", "multipart/mixed;boundary=\"a b\""));
        return invite;
    }

    private SipProvider listen(SipStack stack) throws Exception {
        int port;
        try (DatagramSocket free = new DatagramSocket(new InetSocketAddress("127.0.0.1", 0))) {
            port = free.getLocalPort();
        }
        SipProvider provider = stack.createSipProvider(stack.createListeningPoint("127.0.0.1", port, "udp"));
        provider.addSipListener((SipListener) Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {SipListener.class}, (self, method, arguments) -> {
                    if (arguments[0] instanceof ResponseEvent event && event.getClientTransaction() != null) {
                        responses.add(event.getResponse());
                    }
                    if (arguments[0] instanceof RequestEvent event) {
                        sources.add(JainEmergencyCalls.sourceOf(event.getRequest()));
                    }
                    return null;
                }));
        return provider;
    }
}
