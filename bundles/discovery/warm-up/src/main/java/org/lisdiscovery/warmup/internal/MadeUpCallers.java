package org.lisdiscovery.warmup.internal;

import java.io.IOException;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Places made-up calls side by side. */
interface MadeUpCallers {
    int TIMEOUT_MILLIS = 5_000;
    String SDP = "v=0\r\no=- 1 1 IN IP4 127.0.0.1\r\ns=-\r\nc=IN IP4 127.0.0.1\r\nt=0 0\r\nm=audio 9 RTP/AVP 0\r\n";

    /** Makes the calls with these numbers, and returns how many got a location. */
    int call(int first, int count) throws IOException, InterruptedException;

    /** Returns the Request-URI of a call: one in eight is ordinary, and one dials a number. */
    static String uri(int number) {
        return switch (number % 8) {
            case 1 -> "sip:bob@warm-up.invalid";
            case 2 -> "sip:112@warm-up.invalid";
            default -> "urn:service:sos";
        };
    }

    static <T> T await(CompletionStage<T> stage) throws IOException, InterruptedException {
        try {
            return stage.toCompletableFuture().get(TIMEOUT_MILLIS, TimeUnit.MILLISECONDS);
        } catch (ExecutionException | TimeoutException e) {
            throw new IOException("a made-up call got no answer", e);
        }
    }
}
