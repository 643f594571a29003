package org.lisdiscovery.io;

import io.netty.channel.Channel;
import io.netty.channel.ChannelException;
import io.netty.channel.ChannelFuture;
import io.netty.channel.FixedRecvByteBufAllocator;
import io.netty.channel.SingleThreadIoEventLoop;
import io.netty.channel.epoll.Epoll;
import io.netty.channel.epoll.EpollDatagramChannel;
import io.netty.channel.epoll.EpollIoHandler;
import io.netty.channel.epoll.EpollServerSocketChannel;
import io.netty.channel.epoll.EpollSocketChannel;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.SocketProtocolFamily;
import io.netty.channel.socket.nio.NioDatagramChannel;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.channel.socket.nio.NioSocketChannel;
import io.netty.handler.codec.DecoderException;
import io.netty.util.concurrent.RejectedExecutionHandlers;
import java.io.IOException;
import java.net.Inet4Address;
import java.net.InetSocketAddress;
import java.net.SocketException;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.spi.SelectorProvider;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.lisdiscovery.common.concurrent.Failures;
import org.lisdiscovery.common.concurrent.Threads;

/**
 * One Netty event loop and its channels: epoll where Netty's native library loads, otherwise NIO. Only {@link #execute},
 * {@link #stop}, {@link #close()} and {@link #ended} are for other threads.
 *
 * <p>Netty's groups and bootstraps are not used: they start its global executor, whose thread would outlive a bundle.
 */
public final class IoThread implements Executor {
    /** How long tasks and timers may keep the sockets waiting. Netty's default is a second. */
    private static final int TASK_MILLIS = 5;

    private final boolean epoll = Epoll.isAvailable();
    private final CompletableFuture<Void> ended = new CompletableFuture<>();
    private final Consumer<Throwable> onFault;
    private final Thread thread;
    private final SingleThreadIoEventLoop loop;

    /** {@code onFault} is given whatever a task throws. */
    public IoThread(String purpose, Consumer<Throwable> onFault) throws IOException {
        this.onFault = onFault;
        CompletableFuture<Runnable> work = new CompletableFuture<>();
        thread = Threads.named(purpose).newThread(() -> {
            try {
                work.join().run();
            } finally {
                ended.complete(null);
            }
        });
        Executor starter = run -> {
            work.complete(run);
            thread.start();
        };
        loop = create(() -> new SingleThreadIoEventLoop(
                null,
                starter,
                epoll ? EpollIoHandler.newFactory() : NioIoHandler.newFactory(),
                Integer.MAX_VALUE,
                RejectedExecutionHandlers.reject(),
                TASK_MILLIS));
    }

    /** Queues a task, and never blocks. The task does not run if the loop stops first. */
    @Override
    public void execute(Runnable task) {
        try {
            loop.execute(() -> guarded(task));
        } catch (RejectedExecutionException stopped) {
            // A late answer may still come to a loop that has stopped.
        }
    }

    /** Runs a task after a delay. If a timer schedules it, the sockets are read first, even with no delay. */
    public Future<?> schedule(long delay, TimeUnit unit, Runnable task) {
        return loop.schedule(() -> guarded(task), delay, unit);
    }

    /** Runs a task now, unless the loop is stopping. A fault in the task harms no other task and no channel. */
    public void guarded(Runnable task) {
        try {
            if (!loop.isShuttingDown()) {
                task.run();
            }
        } catch (RuntimeException | Error e) {
            onFault.accept(e);
        }
    }

    /** Closes every channel and ends the thread, without waiting for either. */
    public void stop() {
        loop.shutdownGracefully(0, 0, TimeUnit.SECONDS);
    }

    /** Stops, and waits up to five seconds for the thread to end. */
    public void close() {
        stop();
        try {
            if (!loop.inEventLoop()) {
                thread.join(5_000);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Returns a future that completes once the loop has stopped and its ports are free. */
    public CompletableFuture<Void> ended() {
        return ended;
    }

    /** Opens a UDP channel of this address's family, which takes datagrams of any size, {@code perRead} at a time. */
    public Channel udp(InetSocketAddress address, int perRead) throws IOException {
        Channel channel = register(create(
                () -> epoll ? new EpollDatagramChannel(family(address)) : new NioDatagramChannel(family(address))));
        channel.config().setRecvByteBufAllocator(new FixedRecvByteBufAllocator(65_536).maxMessagesPerRead(perRead));
        return channel;
    }

    /** Opens a TCP channel of this address's family. */
    public Channel tcp(InetSocketAddress address) throws IOException {
        return register(create(() -> epoll
                ? new EpollSocketChannel(family(address))
                : new NioSocketChannel(SelectorProvider.provider(), family(address))));
    }

    /** Opens a TCP server channel of this address's family. */
    public Channel tcpServer(InetSocketAddress address) throws IOException {
        return register(create(() -> epoll
                ? new EpollServerSocketChannel(family(address))
                : new NioServerSocketChannel(SelectorProvider.provider(), family(address))));
    }

    /** Has this loop serve a channel. */
    public Channel register(Channel channel) throws IOException {
        return require(loop.register(channel));
    }

    /** Returns the channel of an operation that ends at once, such as a bind. A failure closes the channel. */
    public static Channel require(ChannelFuture operation) throws IOException {
        if (operation.cause() != null) {
            close(operation.channel());
            throw new IOException(describe(operation.cause()), operation.cause());
        }
        return operation.channel();
    }

    /** Tells the listener, on the loop's thread and perhaps at once, if an operation fails. */
    public void onFailure(ChannelFuture operation, Consumer<Throwable> listener) {
        operation.addListener(done -> {
            if (!done.isSuccess()) {
                guarded(() -> listener.accept(done.cause()));
            }
        });
    }

    /** Closes a channel at once, without waiting for what its handlers, TLS among them, have still to write. */
    public static void close(@Nullable Channel channel) {
        if (channel != null && channel.isRegistered()) {
            channel.unsafe().close(channel.voidPromise());
        }
    }

    /** Returns the system's words for a failure, without what Netty and its native transport put around them. */
    public static String describe(Throwable failure) {
        Throwable cause = failure.getCause();
        if (cause != null
                && (failure instanceof DecoderException
                        || failure instanceof ChannelException
                        || failure instanceof SocketException)) {
            return describe(cause);
        }
        return failure instanceof ClosedChannelException
                ? "it closed the connection"
                : Failures.describe(failure).replaceFirst("^\\w+\\(\\.*\\) failed[^:]*: ", "");
    }

    private static SocketProtocolFamily family(InetSocketAddress address) {
        return address.getAddress() instanceof Inet4Address ? SocketProtocolFamily.INET : SocketProtocolFamily.INET6;
    }

    /** Netty's constructors throw unchecked exceptions when the system has no descriptor left, or no IPv6. */
    private static <T> T create(Supplier<T> constructor) throws IOException {
        try {
            return constructor.get();
        } catch (RuntimeException e) {
            throw new IOException(describe(e), e);
        }
    }
}
