package org.lisdiscovery.embedded;

import static org.awaitility.Awaitility.await;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

/** Netty falls back to NIO in silence, so no other test notices a native library that does not load in Felix. */
@EnabledOnOs(
        value = OS.LINUX,
        architectures = {"amd64", "aarch64"})
class EpollIT extends OnLoopback {
    @Test
    void theResolverWaitsInEpoll() throws StartException {
        try (LisSuite suite = suite().start()) {
            suite.locator().ready().toCompletableFuture().join();
            await().until(() -> Thread.getAllStackTraces().values().stream()
                    .flatMap(Arrays::stream)
                    .anyMatch(frame -> frame.getClassName().equals("io.netty.channel.epoll.EpollIoHandler")));
        }
    }
}
