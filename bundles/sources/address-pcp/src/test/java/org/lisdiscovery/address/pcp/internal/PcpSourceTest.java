package org.lisdiscovery.address.pcp.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.net.BindException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.NetworkInterface;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lisdiscovery.api.Step;
import org.lisdiscovery.api.Step.Status;
import org.lisdiscovery.api.source.HostAddress;
import org.lisdiscovery.common.net.IpAddresses;
import org.lisdiscovery.gateway.Gateway;
import org.lisdiscovery.testkit.TestGateway;
import org.lisdiscovery.testkit.TestGateway.Protocol;
import org.lisdiscovery.testkit.TestInquiry;

class PcpSourceTest {
    private static final HostAddress EXTERNAL =
            HostAddress.of(IpAddresses.parse("192.0.2.75"), IpAddresses.parse("127.0.0.1"));

    private final TestGateway router = TestGateway.start();
    private final List<Gateway> gateways =
            new ArrayList<>(List.of(new Gateway(router.address(), router.address(), "lo")));
    private final AtomicReference<Instant> now = new AtomicReference<>(Instant.EPOCH);
    private final PcpSource source = new PcpSource(ignored -> gateways, settings(30_000), now::get);
    private TestInquiry inquiry;

    PcpSourceTest() throws IOException {}

    @AfterEach
    void stop() {
        router.close();
    }

    private Map<String, Object> settings(int timeoutMillis) {
        return Map.of("port", router.port(), "timeout.millis", timeoutMillis);
    }

    private List<HostAddress> ask() throws Exception {
        inquiry = new TestInquiry(Duration.ofSeconds(40));
        return source.addresses(inquiry);
    }

    private Step lastNote() {
        return inquiry.notes().get(inquiry.notes().size() - 1);
    }

    private static boolean isDeletion(byte[] request) {
        return ByteBuffer.wrap(request).getInt(4) == 0;
    }

    private static byte[] refusal(byte[] usual, int result, int lifetime) {
        return ByteBuffer.wrap(usual).put(3, (byte) result).putInt(4, lifetime).array();
    }

    private void refuse(int result, int lifetime) {
        router.script(Protocol.PCP, (request, usual) -> List.of(refusal(usual, result, lifetime)));
    }

    private void awaitDeletion() {
        await().until(() -> router.requests(Protocol.PCP).stream().anyMatch(PcpSourceTest::isDeletion));
        assertThat(router.mappings()).isEmpty();
    }

    @Test
    void theMappingIsDeletedWithTheNonceThatMadeIt() throws Exception {
        assertThat(ask()).containsExactly(EXTERNAL);
        assertThat(router.mappings()).isEmpty();
        assertThat(inquiry.notes()).extracting(Step::result).containsExactly("external address 192.0.2.75");
    }

    @Test
    void theMappedPortIsHeldByUs() throws Exception {
        List<Throwable> attempts = new CopyOnWriteArrayList<>();
        router.script(Protocol.PCP, (request, usual) -> {
            router.mappings().forEach(mapped -> attempts.add(catchThrowable(() -> new DatagramSocket(mapped).close())));
            return List.of(usual);
        });
        ask();
        assertThat(attempts).isNotEmpty().hasOnlyElementsOfType(BindException.class);
    }

    @Test
    void eachLookupHasANewNonceAndAsksAfresh() throws Exception {
        ask();
        router.report(IpAddresses.parse("100.64.7.7"));
        assertThat(ask()).extracting(HostAddress::address).containsExactly(IpAddresses.parse("100.64.7.7"));
        assertThat(router.requests(Protocol.PCP).stream()
                        .map(request -> HexFormat.of().formatHex(request, 24, 36))
                        .distinct())
                .hasSize(2);
    }

    @Test
    void aReplyWithAnotherNonceIsIgnored() throws Exception {
        router.script(Protocol.PCP, (request, usual) -> {
            byte[] forged = usual.clone();
            forged[30] ^= 1;
            forged[59] = 66;
            return List.of(forged, usual);
        });
        assertThat(ask()).containsExactly(EXTERNAL);
    }

    @Test
    void theMappingIsDeletedWhenTheReplyWasLost() throws Exception {
        router.silence(Protocol.PCP);
        source.configure(settings(50));
        assertThat(ask()).isEmpty();
        assertThat(lastNote().result()).startsWith("no answer in");
        awaitDeletion();
    }

    @Test
    void theMappingIsDeletedWhenTheDeadlineComesFirst() throws Exception {
        router.silence(Protocol.PCP);
        assertThat(source.addresses(new TestInquiry(Duration.ofMillis(50)))).isEmpty();
        awaitDeletion();
    }

    @Test
    void theMappingIsDeletedWhenInterrupted() throws Exception {
        router.silence(Protocol.PCP);
        FutureTask<List<HostAddress>> call = new FutureTask<>(this::ask);
        Thread caller = new Thread(call);
        caller.start();
        await().until(() -> !router.mappings().isEmpty());
        caller.interrupt();
        assertThatThrownBy(call::get).hasCauseInstanceOf(InterruptedException.class);
        awaitDeletion();
        assertThat(Thread.getAllStackTraces().keySet())
                .noneMatch(thread -> thread.getName().startsWith("lis-pcp"));
    }

    @Test
    void aLateCopyOfTheMappingIsNotTakenForItsDeletion() throws Exception {
        AtomicInteger deletions = new AtomicInteger();
        router.script(Protocol.PCP, (request, usual) -> {
            if (isDeletion(request)) {
                return deletions.incrementAndGet() == 1 ? List.of() : List.of(usual);
            }
            return List.of(usual, usual);
        });
        assertThat(ask()).containsExactly(EXTERNAL);
        assertThat(deletions).hasValueGreaterThan(1);
    }

    @Test
    void aRefusedDeletionIsReportedAndTheAddressKept() throws Exception {
        router.script(Protocol.PCP, (request, usual) -> List.of(isDeletion(request) ? refusal(usual, 2, 0) : usual));
        assertThat(ask()).containsExactly(EXTERNAL);
        assertThat(inquiry.notes()).extracting(Step::status).containsExactly(Status.WARNING, Status.OK);
    }

    @ParameterizedTest
    @ValueSource(strings = {"0000000100000005", "0080000100000005", "0081000100000005"})
    void aNatPmpGatewayAnswersInEightBytesOfVersionZero(String reply) throws Exception {
        router.script(Protocol.PCP, (request, usual) -> List.of(HexFormat.of().parseHex(reply)));
        assertThat(ask()).isEmpty();
        assertThat(lastNote().result()).isEqualTo("speaks NAT-PMP, not PCP");
    }

    @ParameterizedTest
    @CsvSource({"2, turned off", "7, network failure", "8, no resources", "12, another NAT", "200, unknown error"})
    void aGatewayMayAnswerYetRefuse(int result, String reason) throws Exception {
        refuse(result, 30);
        assertThat(ask()).isEmpty();
        assertThat(lastNote().status()).isEqualTo(Status.FAILED);
        assertThat(lastNote().result()).contains(reason);
    }

    @ParameterizedTest
    @CsvSource({"0, 30", "600, 600", "-1, 1800"})
    void anErrorsLifetimeIsRespectedWithinOurOwnBounds(int lifetime, int seconds) throws Exception {
        refuse(2, lifetime);
        ask();
        router.script(Protocol.PCP, (request, usual) -> List.of(usual));
        now.set(Instant.ofEpochSecond(seconds - 1));
        assertThat(ask()).isEmpty();
        assertThat(lastNote().result()).startsWith("not asked for another 1 s; it refused with result 2");
        now.set(Instant.ofEpochSecond(seconds));
        assertThat(ask()).containsExactly(EXTERNAL);
    }

    @Test
    void aMoveVoidsARefusal() throws Exception {
        refuse(2, 1800);
        ask();
        router.script(Protocol.PCP, (request, usual) -> List.of(usual));
        Gateway left = gateways.remove(0);
        ask();
        gateways.add(left);
        assertThat(ask()).containsExactly(EXTERNAL);
    }

    @Test
    void successMayCarryAnAddressThatIsNone() throws Exception {
        router.report(IpAddresses.parse("0.0.0.0"));
        assertThat(ask()).isEmpty();
        assertThat(router.mappings()).isEmpty();
    }

    @Test
    void icmpEndsTheWait() throws Exception {
        router.close();
        assertThat(ask()).isEmpty();
        assertThat(lastNote().result()).startsWith("nothing listens");
    }

    @Test
    void asksAnIpv6Gateway() throws Exception {
        InetAddress loopback = IpAddresses.parse("::1");
        assumeTrue(NetworkInterface.getByInetAddress(loopback) != null, "no IPv6 here");
        try (TestGateway ipv6 = TestGateway.start(loopback, 0).report(IpAddresses.parse("2001:db8::75"))) {
            gateways.set(0, new Gateway(loopback, loopback, "lo"));
            source.configure(Map.of("port", ipv6.port(), "timeout.millis", 30_000));
            assertThat(ask()).containsExactly(HostAddress.of(IpAddresses.parse("2001:db8::75"), loopback));
            assertThat(ipv6.mappings()).isEmpty();
        }
    }
}
