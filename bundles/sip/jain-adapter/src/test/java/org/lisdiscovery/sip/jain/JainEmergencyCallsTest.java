package org.lisdiscovery.sip.jain;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.Supplier;
import javax.sip.SipFactory;
import javax.sip.header.CSeqHeader;
import javax.sip.header.ContentTypeHeader;
import javax.sip.header.FromHeader;
import javax.sip.header.HeaderFactory;
import javax.sip.header.ViaHeader;
import javax.sip.message.Request;
import javax.sip.message.Response;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.lisdiscovery.api.Outcome;
import org.lisdiscovery.api.Report;
import org.lisdiscovery.api.Step;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.api.sip.Amendment;
import org.lisdiscovery.api.sip.Body;
import org.lisdiscovery.api.sip.EmergencyCalls;
import org.lisdiscovery.api.sip.Header;
import org.lisdiscovery.api.sip.Role;
import org.lisdiscovery.api.sip.SipRequest;

class JainEmergencyCallsTest implements EmergencyCalls {
    private static final SipFactory FACTORY = SipFactory.getInstance();
    private static final Header REFERENCE = new Header("Geolocation", "<https://lis.example/secret>;loc-src=p.example");
    private static final byte[] BINARY = "--a b\r\n\r\n\0\u00ff\u00c3\r\n\r\n--a b--".getBytes(ISO_8859_1);

    private final List<SipRequest> asked = new ArrayList<>();
    private final JainEmergencyCalls service = JainEmergencyCalls.of(this);
    private Supplier<CompletionStage<Amendment>> answer;
    private Request invite;

    @BeforeEach
    void parseInvite() throws Exception {
        invite = FACTORY.createMessageFactory().createRequest("""
                INVITE sip:911@example.com;user=dialstring SIP/2.0
                v: SIP/2.0/UDP a.example;branch=z9hG4bK1, SIP/2.0/TCP b.example;received=192.0.2.7;rport=9
                From: <sip:zoe@example.com>;tag=1
                To: <urn:service:sos>
                Call-ID: 1
                CSeq: 7 INVITE
                Max-Forwards: 70
                Route: <sip:first.example;lr>
                k: timer
                Geolocation: <cid:a@b>;x=1, <https://a.example/1>
                Content-Disposition: session
                Content-Length: 0

                """.replace("\n", "\r\n"));
        // Not in the text above, which the stack encodes in the platform's charset.
        ((FromHeader) invite.getHeader(FromHeader.NAME)).getAddress().setDisplayName("Zoë");
        invite.setContent(BINARY, (ContentTypeHeader)
                FACTORY.createHeaderFactory().createHeader("Content-Type", "multipart/mixed;boundary=\"a b\""));
        answerWith(new Change(List.of(REFERENCE), Optional.empty(), Optional.empty()));
    }

    @Test
    void theServiceSeesEveryHeaderAndTheExactBody() {
        locate(Role.PROXY);

        SipRequest seen = asked.get(0);
        assertThat(seen.requestUri()).isEqualTo("sip:911@example.com;user=dialstring");
        assertThat(seen.headers())
                .containsSubsequence(
                        new Header("Via", "SIP/2.0/UDP a.example;branch=z9hG4bK1"),
                        new Header("Via", "SIP/2.0/TCP b.example;received=192.0.2.7;rport=9"),
                        new Header("From", "\"Zoë\" <sip:zoe@example.com>;tag=1"),
                        new Header("Supported", "timer"),
                        new Header("Geolocation", "<cid:a@b>;x=1, <https://a.example/1>"));
        assertThat(seen.body()).contains(new Body("multipart/mixed;boundary=\"a b\"", BINARY));
    }

    @Test
    void everyPartOfAnAmendmentIsAppliedToACopy() {
        String before = invite.toString();
        byte[] longer = (new String(BINARY, ISO_8859_1) + "\u00e9\u0080").getBytes(ISO_8859_1);
        answerWith(new Change(
                List.of(REFERENCE, new Header("Supported", "a, b"), new Header("Route", "<sip:psap.example;lr>")),
                Optional.of(new Body("multipart/mixed; boundary=\"=_x:y\"", longer)),
                Optional.empty()));

        OutgoingRequest outgoing = locate(Role.PROXY);

        Request sent = outgoing.request();
        assertThat(sent.toString())
                .startsWith("INVITE urn:service:sos SIP/2.0")
                .containsSubsequence("<cid:a@b>;x=1, <https://a.example/1>", REFERENCE.value())
                .containsSubsequence("sip:first.example", "sip:psap.example")
                .contains("Supported: timer,a,b", "multipart/mixed;boundary=\"=_x:y\"")
                .doesNotContain("Content-Disposition");
        assertThat(sent.getRawContent()).isEqualTo(longer);
        assertThat(sent.getContentLength().getContentLength()).isEqualTo(longer.length);
        assertThat(outgoing.report()).map(Report::outcome).contains(Outcome.LOCATED);
        assertThat(outgoing.toString()).doesNotContain("secret");
        assertThat(invite).hasToString(before);
        assertThat(invite.getRawContent()).isEqualTo(BINARY);
    }

    @Test
    void aBodyGivenAsTextIsReadAsTheStackWouldSendIt() throws Exception {
        invite.setContent("s=Zoë\r\n", FACTORY.createHeaderFactory().createContentTypeHeader("application", "sdp"));

        assertThat(locate(Role.ORIGINATOR).request().getRawContent()).isEqualTo("s=Zoë\r\n".getBytes(UTF_8));
        assertThat(asked.get(0).body()).contains(new Body("application/sdp", "s=Zoë\r\n".getBytes(UTF_8)));
    }

    @Test
    void anOrdinaryCallComesBackAtOnce() throws Exception {
        invite.setRequestURI(FACTORY.createAddressFactory().createURI("sip:bob@example.com"));

        OutgoingRequest outgoing = locate(Role.PROXY);

        assertThat(outgoing.request()).isSameAs(invite);
        assertThat(outgoing.report()).isEmpty();
        assertThat(outgoing.afterRefusal(response(424, invite))).isEmpty();
        assertThat(asked).isEmpty();
    }

    @Test
    void aUserAgentResendsInANewTransactionAndAProxyKeepsTheCallersNumbers() throws Exception {
        Change less = new Change(List.of(REFERENCE), Optional.empty(), Optional.empty());
        answerWith(new Change(List.of(), Optional.of(new Body("a/b", new byte[1])), Optional.of(less)));

        OutgoingRequest first = locate(Role.ORIGINATOR);
        Request retry =
                first.afterRefusal(response(424, first.request())).orElseThrow().request();
        Request proxied = locate(Role.PROXY)
                .afterRefusal(response(424, invite))
                .orElseThrow()
                .request();

        assertThat(first.afterRefusal(response(486, first.request()))).isEmpty();
        assertThat(retry.getRawContent()).isEqualTo(BINARY);
        assertThat(retry.toString()).contains(REFERENCE.value(), "CSeq: 8 INVITE");
        assertThat(((ViaHeader) retry.getHeader("Via")).getBranch()).matches("z9hG4bK.{10,}");
        for (Request unchanged : List.of(proxied, invite)) {
            assertThat(((ViaHeader) unchanged.getHeader("Via")).getBranch()).isEqualTo("z9hG4bK1");
            assertThat(((CSeqHeader) unchanged.getHeader("CSeq")).getSeqNumber())
                    .isEqualTo(7);
        }
    }

    @Test
    void anyFailureYieldsTheOriginalAndSaysSoWithoutTheLocation() {
        Header twoLines = new Header("Geolocation", "<https://lis.example/secret>\r\nRoute: <sip:x>");
        List<Supplier<CompletionStage<Amendment>>> failures = List.of(
                () -> {
                    throw new IllegalStateException("secret");
                },
                () -> CompletableFuture.failedFuture(new IllegalStateException("secret")),
                () -> CompletableFuture.completedFuture(null),
                () -> CompletableFuture.completedFuture(
                        new Change(List.of(twoLines), Optional.empty(), Optional.empty())),
                () -> CompletableFuture.completedFuture(
                        new Change(List.of(REFERENCE), Optional.of(new Body("secret", BINARY)), Optional.empty())));
        String before = invite.toString();
        for (Supplier<CompletionStage<Amendment>> failure : failures) {
            answer = failure;

            OutgoingRequest outgoing = locate(Role.B2BUA);

            assertThat(outgoing.request()).isSameAs(invite).hasToString(before);
            assertThat(outgoing.report().orElseThrow().steps()).singleElement().satisfies(step -> {
                assertThat(step.status()).isEqualTo(Step.Status.FAILED);
                assertThat(step.result()).doesNotContain("secret");
            });
        }
    }

    @Test
    void theApplicationsFactoriesMakeTheHeaders() throws Exception {
        List<Object> made = new ArrayList<>();
        HeaderFactory real = FACTORY.createHeaderFactory();
        HeaderFactory own = (HeaderFactory) Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {HeaderFactory.class}, (self, method, arguments) -> {
                    made.add(arguments[0]);
                    return List.of(real.createHeader("X-Own", "1"));
                });

        OutgoingRequest outgoing = service.withFactories(own, FACTORY.createAddressFactory())
                .locate(invite, Role.PROXY, Target.thisHost())
                .toCompletableFuture()
                .join();

        assertThat(made).containsExactly("Geolocation: " + REFERENCE.value());
        assertThat(outgoing.request().getHeader("X-Own")).isNotNull();
    }

    @Test
    void whatATrunkNeedsIsWrittenAsItIs() {
        String number = "<sip:+12175550103@example.com;user=phone>";
        List<Header> headers = List.of(
                new Header("From", number + ";tag=1"),
                new Header("P-Asserted-Identity", number),
                new Header("Geolocation", "L-301"));
        answerWith(new Change(headers, Optional.empty(), Optional.empty()));

        assertThat(locate(Role.B2BUA).request().toString())
                .contains("From: " + number + ";tag=1", "P-Asserted-Identity: " + number, "Geolocation: L-301")
                .doesNotContain("zoe@");
    }

    @Test
    void aRegistrationIsPassedOn() throws Exception {
        invite.setMethod(Request.REGISTER);

        service.registered(invite, Target.thisHost());

        assertThat(asked).singleElement().extracting(SipRequest::method).isEqualTo("REGISTER");
    }

    private OutgoingRequest locate(Role role) {
        return service.locate(invite, role, Target.thisHost())
                .toCompletableFuture()
                .getNow(null);
    }

    private void answerWith(Amendment amendment) {
        answer = () -> CompletableFuture.completedFuture(amendment);
    }

    private static Response response(int status, Request request) throws Exception {
        return FACTORY.createMessageFactory().createResponse(status, request);
    }

    @Override
    public boolean isEmergency(String requestUri) {
        return requestUri.startsWith("sip:911@");
    }

    @Override
    public CompletionStage<Amendment> locate(SipRequest request, Role role, Target source) {
        asked.add(request);
        return answer.get();
    }

    @Override
    public void registered(SipRequest register, Target source) {
        asked.add(register);
    }

    @Override
    public CompletionStage<Void> ready() {
        return CompletableFuture.completedFuture(null);
    }

    private record Change(List<Header> headersToAdd, Optional<Body> body, Optional<Amendment> after424)
            implements Amendment {
        @Override
        public Optional<String> requestUri() {
            return Optional.of("urn:service:sos");
        }

        @Override
        public List<String> headersToRemove() {
            boolean newFrom =
                    headersToAdd.stream().anyMatch(header -> header.name().equals("From"));
            return List.of(newFrom ? "From" : "Content-Disposition");
        }

        @Override
        public Optional<Report> report() {
            return Optional.of(
                    Report.builder(Target.thisHost(), Outcome.LOCATED).build());
        }

        @Override
        public Optional<Amendment> afterRefusal(int statusCode) {
            return after424.filter(next -> statusCode == 424);
        }
    }
}
