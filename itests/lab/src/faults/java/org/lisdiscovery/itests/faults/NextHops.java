package org.lisdiscovery.itests.faults;

import java.net.InetSocketAddress;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;
import org.lisdiscovery.testkit.TestPsap;
import org.lisdiscovery.testkit.TestSipMessage;

/** Two answering points. The proxy prefers the first, which can die and come back. */
final class NextHops implements AutoCloseable {
    /** Not an ephemeral port, so that nothing takes it while the hop is dead. */
    private static final InetSocketAddress FIRST = new InetSocketAddress("127.0.0.1", 5070);

    private final Consumer<TestSipMessage> answeredByFirst;
    private final TestPsap second = TestPsap.start();
    private TestPsap first;

    /** Takes what to do with each INVITE that either hop answers. */
    NextHops(Consumer<TestSipMessage> answeredByFirst, Consumer<TestSipMessage> answeredBySecond) {
        this.answeredByFirst = answeredByFirst;
        second.answer(answering(answeredBySecond));
        startFirst();
    }

    String uris() {
        return first.uri() + "," + second.uri();
    }

    void startFirst() {
        first = TestPsap.start(FIRST, answering(answeredByFirst));
    }

    /** Lets the first hop give new calls only this status, or silence. It still ends the calls that it has. */
    void holdCallsAtFirst(int status, Runnable held) {
        first.answer(request -> {
            if (!request.method().equals("INVITE")) {
                return 200;
            }
            held.run();
            return status;
        });
    }

    /** Closes its sockets and connections. */
    void killFirst() {
        first.close();
    }

    /** Ends the connection that the proxy rightly keeps to the second hop, so that it does not count as a leak. */
    void closeSecond() {
        second.close();
    }

    @Override
    public void close() {
        first.close();
        second.close();
    }

    private static ToIntFunction<TestSipMessage> answering(Consumer<TestSipMessage> answered) {
        return request -> {
            if (request.method().equals("INVITE")) {
                answered.accept(request);
            }
            return 200;
        };
    }
}
