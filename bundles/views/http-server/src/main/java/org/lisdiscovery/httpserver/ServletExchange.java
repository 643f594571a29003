package org.lisdiscovery.httpserver;

import jakarta.servlet.AsyncContext;
import jakarta.servlet.AsyncEvent;
import jakarta.servlet.AsyncListener;
import jakarta.servlet.ReadListener;
import jakarta.servlet.ServletInputStream;
import jakarta.servlet.ServletOutputStream;
import jakarta.servlet.WriteListener;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicBoolean;

/** One request and its response. No thread waits for the request body, for a LIS or for a slow reader. */
final class ServletExchange implements ReadListener {
    private static final int MAX_BODY = 32 << 10;
    /** A last resort, longer than any deadline of the locator. */
    private static final Duration TIME_LIMIT = Duration.ofSeconds(70);

    private static final Map<String, String> ALWAYS = Map.of(
            "Cache-Control", "no-store",
            "Content-Security-Policy",
                    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self';"
                            + " base-uri 'none'; form-action 'none'; frame-ancestors 'none';"
                            + " require-trusted-types-for 'script'; trusted-types 'none'",
            "Cross-Origin-Resource-Policy", "same-origin",
            "Referrer-Policy", "no-referrer",
            "X-Content-Type-Options", "nosniff");

    private final WebRouter router;
    private final HttpServletRequest request;
    private final HttpServletResponse response;
    private final String path;
    private final AsyncContext async;
    private final ByteArrayOutputStream body = new ByteArrayOutputStream();
    private final AtomicBoolean answered = new AtomicBoolean();
    private final AtomicBoolean over = new AtomicBoolean();

    ServletExchange(WebRouter router, HttpServletRequest request, HttpServletResponse response) {
        this.router = router;
        this.request = request;
        this.response = response;
        // For the root, Felix HTTP gives no path info.
        String mount = request.getServletPath().equals("/") ? "" : request.getServletPath();
        this.path = mount + Objects.requireNonNullElse(request.getPathInfo(), mount.isEmpty() ? "/" : "");
        this.async = request.startAsync();
    }

    void start() throws IOException {
        ALWAYS.forEach(response::setHeader);
        async.setTimeout(TIME_LIMIT.toMillis());
        async.addListener(new TimeoutListener());
        if (request.getContentLengthLong() > MAX_BODY) {
            refuseBody();
        } else {
            request.getInputStream().setReadListener(this);
        }
    }

    @Override
    public void onDataAvailable() throws IOException {
        ServletInputStream in = request.getInputStream();
        byte[] buffer = new byte[4096];
        while (!answered.get() && in.isReady()) {
            int length = in.read(buffer);
            if (length < 0) {
                return;
            }
            body.write(buffer, 0, length);
            if (body.size() > MAX_BODY) {
                refuseBody();
            }
        }
    }

    @Override
    public void onAllDataRead() {
        if (!answered.get()) {
            router.answer(new WebRequest(request, path, body.toByteArray(), this::resume))
                    .thenAccept(this::send);
        }
    }

    @Override
    public void onError(Throwable failure) {
        abandon(HttpServletResponse.SC_BAD_REQUEST);
    }

    /** Runs work on a container thread. The work is dropped if the client has left or the listener has stopped. */
    private void resume(Runnable work) {
        try {
            async.start(work);
        } catch (IllegalStateException | RejectedExecutionException gone) {
            abandon(HttpServletResponse.SC_SERVICE_UNAVAILABLE);
        }
    }

    private void refuseBody() {
        HttpError refusal = new HttpError(413, "too-large", "a body may have " + (MAX_BODY >> 10) + " KiB at most");
        send(refusal.reply().with("Connection", "close"));
    }

    private void send(WebResponse reply) {
        if (answered.getAndSet(true)) {
            return;
        }
        byte[] content = reply.body().getBytes(StandardCharsets.UTF_8);
        try {
            response.setStatus(reply.status());
            response.setContentType(reply.mediaType() + ";charset=utf-8");
            response.setContentLength(content.length);
            reply.headers().forEach(header -> response.addHeader(header.getKey(), header.getValue()));
            ServletOutputStream out = response.getOutputStream();
            out.setWriteListener(new BodyWriter(out, content));
        } catch (IOException | IllegalStateException gone) {
            complete();
        }
    }

    /** Ends the exchange without a body. The container would otherwise send an HTML page that quotes the path. */
    private void abandon(int status) {
        if (!answered.getAndSet(true)) {
            response.setStatus(status);
        }
        complete();
    }

    private void complete() {
        if (!over.getAndSet(true)) {
            async.complete();
        }
    }

    private final class BodyWriter implements WriteListener {
        private final ServletOutputStream out;
        private final byte[] content;
        private boolean written;

        BodyWriter(ServletOutputStream out, byte[] content) {
            this.out = out;
            this.content = content;
        }

        @Override
        public void onWritePossible() throws IOException {
            if (!written) {
                written = true;
                out.write(content);
            }
            if (out.isReady()) {
                complete();
            }
        }

        @Override
        public void onError(Throwable failure) {
            complete();
        }
    }

    private final class TimeoutListener implements AsyncListener {
        @Override
        public void onTimeout(AsyncEvent event) {
            abandon(HttpServletResponse.SC_SERVICE_UNAVAILABLE);
        }

        @Override
        public void onError(AsyncEvent event) {
            abandon(HttpServletResponse.SC_SERVICE_UNAVAILABLE);
        }

        @Override
        public void onComplete(AsyncEvent event) {
            answered.set(true);
            over.set(true);
        }

        @Override
        public void onStartAsync(AsyncEvent event) {}
    }
}
