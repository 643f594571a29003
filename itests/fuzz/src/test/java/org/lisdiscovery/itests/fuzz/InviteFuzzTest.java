package org.lisdiscovery.itests.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.DictionaryFile;
import com.code_intelligence.jazzer.junit.FuzzTest;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.params.provider.MethodSource;
import org.lisdiscovery.api.Outcome;
import org.lisdiscovery.api.Report;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.api.sip.Amendment;
import org.lisdiscovery.api.sip.Body;
import org.lisdiscovery.api.sip.Header;
import org.lisdiscovery.api.sip.Role;
import org.lisdiscovery.api.sip.SipRequest;
import org.lisdiscovery.common.net.IpAddresses;
import org.lisdiscovery.common.sip.NameAddress;
import org.lisdiscovery.sip.internal.EmergencyCallService;
import org.lisdiscovery.sip.internal.message.Entity;
import org.lisdiscovery.sip.internal.message.Headers;
import org.lisdiscovery.sip.internal.message.Multipart;
import org.lisdiscovery.sip.proxy.internal.message.Message;

class InviteFuzzTest {
    private static final Target CALLER = Target.caller(IpAddresses.parse("203.0.113.7"));

    @AutoClose
    private static final EmergencyCallService CALLS = EverywhereLocator.callsWith(
            Map.of("convey", "both", "add.to.existing", "true", "loc.src", "edge.example", "rewrite.to.urn", "true"));

    @AutoClose
    private static final EmergencyCallService FOR_A_TRUNK =
            EverywhereLocator.callsWith(Map.of("callback.headers", "both", "add.to.existing", "true"));

    static Stream<byte[]> seeds() {
        return SipMessages.seeds();
    }

    @MethodSource("seeds")
    @DictionaryFile(resourcePath = "/sip.dict")
    @FuzzTest
    void anyInviteGetsItsLocationAndLosesNothing(byte[] datagram) {
        for (Message message : SipMessages.inDatagram(datagram)) {
            SipRequest request = neutral(message);
            checkIdentity(request);
            for (Role role : Role.values()) {
                Amendment first = CALLS.locate(request, role, CALLER)
                        .toCompletableFuture()
                        .join();
                if (first.report().isEmpty()) {
                    assertThat(first.isEmpty()).isTrue();
                    continue;
                }
                if (first.report().get().target().address().orElseThrow().isAnyLocalAddress()) {
                    assertThat(message.values("via"))
                            .as("the Vias of an unknown caller")
                            .hasSizeGreaterThan(1);
                    continue;
                }
                assertThat(first.report().get().outcome()).isEqualTo(Outcome.LOCATED);
                assertThat(first.headersToAdd())
                        .anyMatch(header -> header.value().contains("lis.example/ours"));
                Optional<Amendment> next = Optional.of(first);
                for (int attempt = 0; next.isPresent(); attempt++) {
                    assertThat(attempt).isLessThan(5);
                    check(next.get(), message.body());
                    next = next.get().afterRefusal(424);
                }
            }
        }
    }

    static SipRequest neutral(Message message) {
        return new SipRequest(
                message.method(),
                message.uri(),
                message.fields().stream()
                        .map(field -> new Header(field.name(), field.value()))
                        .toList(),
                Optional.of(new Body(message.first("content-type"), message.body()))
                        .filter(body -> message.body().length > 0));
    }

    /** Whatever the caller wrote, the trunk sees one asserted identity, the place's, and the dialog keeps its tag. */
    private static void checkIdentity(SipRequest request) {
        Amendment amendment = FOR_A_TRUNK
                .locate(request, Role.PROXY, CALLER)
                .toCompletableFuture()
                .join();
        if (amendment.report().flatMap(Report::place).isEmpty()) {
            assertThat(amendment.headersToAdd())
                    .noneMatch(header -> header.name().matches("From|P-Asserted-Identity"));
            return;
        }
        Headers leaving = new Headers(amendment.applyTo(request).headers());
        assertThat(leaving.lines("P-Asserted-Identity"))
                .singleElement()
                .asString()
                .matches("<sip:\\+12175550103@[^<>;,\\s]+;user=phone>");
        assertThat(fromTag(leaving)).isEqualTo(fromTag(new Headers(request.headers())));
        assertThat(amendment.headersToAdd())
                .allSatisfy(header -> assertThat(header.value()).doesNotContain("\r", "\n"));
    }

    private static String fromTag(Headers headers) {
        return NameAddress.of(headers.first("From").orElse("")).tag();
    }

    private static void check(Amendment amendment, byte[] oldBody) {
        amendment
                .headersToAdd()
                .forEach(header -> assertThat(header.name() + header.value()).doesNotContain("\r", "\n"));
        assertThat(amendment.headersToRemove())
                .allMatch(name -> name.matches("(?is)Geolocation(-Routing)?|Content-.*"));
        amendment.body().ifPresent(body -> {
            assertThat(body.contentType()).doesNotContain("\r", "\n");
            List<Entity> parts = Multipart.parse(body).orElseThrow().parts();
            Entity ours = parts.get(parts.size() - 1);
            assertThat(Bytes.text(ours.body().bytes())).isEqualTo(Documents.CIVIC);
            String id = ours.headers().first("Content-ID").orElseThrow();
            assertThat(amendment.headersToAdd())
                    .anyMatch(header -> header.value().contains("<cid:" + id.substring(1)));
            assertThat(isKept(oldBody, body.bytes())).as("the old body is kept").isTrue();
        });
    }

    /** It is wrapped whole, or has one insertion. */
    private static boolean isKept(byte[] old, byte[] longer) {
        int same = Arrays.mismatch(old, longer);
        return Bytes.text(longer).contains(Bytes.text(old))
                || Bytes.text(longer).endsWith(Bytes.text(old).substring(same));
    }
}
