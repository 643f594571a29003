package org.lisdiscovery.io;

import static org.assertj.core.api.Assertions.assertThat;

import io.netty.channel.Channel;
import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** The build runs this twice: with epoll where there is one, and with NIO. */
class IoThreadTest {
    private static final InetSocketAddress ANY_PORT = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);

    private final BlockingQueue<Throwable> faults = new LinkedBlockingQueue<>();
    private final IoThread io = new IoThread("test-io", faults::add);

    IoThreadTest() throws IOException {}

    @AfterEach
    void close() {
        io.close();
    }

    @Test
    void aTakenPortIsDescribedInTheWordsOfTheSystem() throws Exception {
        InetSocketAddress taken = onLoop(() -> bind(io.tcpServer(ANY_PORT)));

        assertThat(onLoop(
                        () -> IoThread.describe(io.tcpServer(taken).bind(taken).cause())))
                .isEqualTo("Address already in use");
    }

    @Test
    void aRefusedConnectionIsDescribedInTheWordsOfTheSystem() throws Exception {
        InetSocketAddress notListening = onLoop(() -> bind(io.tcp(ANY_PORT)));
        CompletableFuture<Throwable> failure = new CompletableFuture<>();

        Channel client = onLoop(() -> io.tcp(notListening));
        io.onFailure(client.connect(notListening), failure::complete);

        assertThat(IoThread.describe(failure.get())).isEqualTo("Connection refused");
    }

    @Test
    void aFaultIsReportedAndTheNextTaskRuns() throws Exception {
        io.execute(() -> {
            throw new LinkageError("broken");
        });

        assertThat(onLoop(faults::remove).getMessage()).isEqualTo("broken");
    }

    @Test
    void closingLeavesNoPortOrThreadAndLaterTasksAreDropped() throws Exception {
        InetSocketAddress tcp = onLoop(() -> bind(io.tcpServer(ANY_PORT)));
        InetSocketAddress udp = onLoop(() -> bind(io.udp(ANY_PORT, 1)));

        io.close();
        io.execute(() -> faults.add(new AssertionError("it ran")));

        new ServerSocket(tcp.getPort(), 1, tcp.getAddress()).close();
        new DatagramSocket(udp).close();
        assertThat(io.ended()).isDone();
        assertThat(faults).isEmpty();
        assertThat(Thread.getAllStackTraces().keySet())
                .map(Thread::getName)
                .noneMatch(name -> name.startsWith("lis-test-io") || name.startsWith("globalEventExecutor"));
    }

    private static InetSocketAddress bind(Channel channel) throws IOException {
        return (InetSocketAddress) IoThread.require(channel.bind(ANY_PORT)).localAddress();
    }

    private <T> T onLoop(Callable<T> work) throws Exception {
        FutureTask<T> task = new FutureTask<>(work);
        io.execute(task);
        return task.get();
    }
}
