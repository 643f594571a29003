package org.lisdiscovery.http.internal;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import org.apache.hc.core5.http.ConnectionClosedException;
import org.apache.hc.core5.http.EntityDetails;
import org.apache.hc.core5.http.Header;
import org.apache.hc.core5.http.HttpException;
import org.apache.hc.core5.http.HttpRequest;
import org.apache.hc.core5.http.HttpResponse;
import org.apache.hc.core5.http.nio.AsyncClientExchangeHandler;
import org.apache.hc.core5.http.nio.AsyncEntityProducer;
import org.apache.hc.core5.http.nio.CapacityChannel;
import org.apache.hc.core5.http.nio.DataStreamChannel;
import org.apache.hc.core5.http.nio.RequestChannel;
import org.apache.hc.core5.http.protocol.HttpContext;
import org.apache.hc.core5.util.ByteArrayBuffer;
import org.jspecify.annotations.Nullable;
import org.lisdiscovery.http.HttpResult;

/** One request and its response on one connection. The connection's I/O thread calls it. */
final class Transfer implements AsyncClientExchangeHandler {
    final CompletableFuture<ReceivedResponse> reply = new CompletableFuture<>();

    private final HttpRequest request;
    private final @Nullable AsyncEntityProducer content;
    private final int maxBytes;
    private final ByteArrayBuffer body = new ByteArrayBuffer(2048);
    private volatile @Nullable HttpResponse head;

    Transfer(HttpRequest request, @Nullable AsyncEntityProducer content, int maxBytes) {
        this.request = request;
        this.content = content;
        this.maxBytes = maxBytes;
    }

    /** Returns whether the server has begun to answer. */
    boolean isAnswered() {
        return head != null;
    }

    @Override
    public void produceRequest(RequestChannel channel, HttpContext context) throws HttpException, IOException {
        channel.sendRequest(request, content, context);
    }

    @Override
    public int available() {
        return content == null ? 0 : content.available();
    }

    @Override
    public void produce(DataStreamChannel channel) throws IOException {
        if (content != null) {
            content.produce(channel);
        }
    }

    @Override
    public void consumeInformation(HttpResponse response, HttpContext context) {}

    @Override
    public void consumeResponse(HttpResponse response, @Nullable EntityDetails entity, HttpContext context) {
        head = response;
        if (entity == null) {
            streamEnd(List.of());
        } else {
            checkSize(entity.getContentLength());
        }
    }

    @Override
    public void updateCapacity(CapacityChannel channel) throws IOException {
        channel.update(maxBytes);
    }

    @Override
    public void consume(ByteBuffer data) {
        checkSize((long) body.length() + data.remaining());
        body.append(data);
    }

    @Override
    public void streamEnd(@Nullable List<? extends Header> trailers) {
        HttpResponse response = Objects.requireNonNull(head);
        Header type = response.getFirstHeader("Content-Type");
        byte[] decoded = body.toByteArray();
        try {
            // Only a 2xx body is decoded. No other is read, and a bad coding must not hide the status.
            if (response.getCode() / 100 == 2) {
                decoded = ContentCodings.decode(decoded, response.getHeaders("Content-Encoding"), maxBytes);
                checkSize(decoded.length);
            }
        } catch (RefusedException e) {
            failed(e);
            return;
        }
        reply.complete(new ReceivedResponse(
                response, new HttpResult.Response(response.getCode(), type == null ? "" : type.getValue(), decoded)));
    }

    @Override
    public void failed(Exception cause) {
        reply.completeExceptionally(cause);
    }

    @Override
    public void cancel() {
        failed(new ConnectionClosedException());
    }

    @Override
    public void releaseResources() {}

    private void checkSize(long bytes) {
        if (bytes > maxBytes) {
            throw new RefusedException(
                    "the response is larger than " + maxBytes / 1024 + " KiB ('response.kilobytes')");
        }
    }
}
