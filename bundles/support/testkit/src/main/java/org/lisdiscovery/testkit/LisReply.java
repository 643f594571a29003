package org.lisdiscovery.testkit;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link TestLis} does with a request. Start with a static method and refine it, as in
 * {@code LisReply.location().valueOnly().after(Duration.ofMillis(50))}. Immutable.
 */
public final class LisReply {
    static final String HELD_TYPE = "application/held+xml;charset=utf-8";

    /** Filled in before the reply is made, and never changed afterwards. */
    final Script script;

    private LisReply(Script script) {
        this.script = script;
    }

    /** Behaves as a good LIS: gives the forms of location that were asked for, and echoes the device. */
    public static LisReply location() {
        return new LisReply(new Script());
    }

    /** Answers with a HELD error, such as {@code notLocatable}. */
    public static LisReply error(String code) {
        return error(code, "Scripted error");
    }

    /** Answers with a HELD error that has this text for people. */
    public static LisReply error(String code, String message) {
        return body(HELD_TYPE, HeldDocuments.error(code, message));
    }

    /** Answers with an HTTP status and no body. */
    public static LisReply status(int status) {
        return body("text/plain", "").with(script -> script.status = status);
    }

    /** Redirects with a status such as 302 or 307. The target may be relative. */
    public static LisReply redirect(int status, URI target) {
        return status(status).withHeader("Location", target.toString());
    }

    /** Answers with status 200 and something that is not XML. */
    public static LisReply garbage() {
        return body(HELD_TYPE, "<locationResponse><<< & not XML");
    }

    /** Answers with status 200 and this text, in UTF-8. */
    public static LisReply body(String contentType, String body) {
        return body(contentType, body.getBytes(UTF_8));
    }

    /** Answers with status 200 and these bytes. */
    public static LisReply body(String contentType, byte[] body) {
        return location().with(script -> {
            script.contentType = contentType;
            script.body = body.clone();
        });
    }

    /** Sends this text in place of an HTTP response, and closes the connection. */
    public static LisReply raw(String response) {
        return body("", response).with(script -> script.framing = Framing.RAW);
    }

    /** Closes the connection without a response. */
    public static LisReply disconnect() {
        return raw("");
    }

    /** Sends nothing until the client closes the connection. */
    public static LisReply hang() {
        return location().with(script -> script.framing = Framing.SILENT);
    }

    /** Ignores the device and locates the TCP peer, as a LIS without RFC 6155 does. */
    public LisReply withoutEcho() {
        return with(script -> script.echo = false);
    }

    /** Gives no location URI. */
    public LisReply valueOnly() {
        return with(script -> script.reference = false);
    }

    /** Gives no PIDF-LO, except to a request for a location URI. */
    public LisReply referenceOnly() {
        return with(script -> script.value = false);
    }

    /** Gives this PIDF-LO document, whoever is located. */
    public LisReply withPidf(String pidf) {
        return with(script -> script.pidf = pidf.replaceFirst("^\\W*<\\?xml[^>]*>", ""));
    }

    /** Gives these location URIs, well-formed or not, in place of its own. */
    public LisReply withLocationUris(String... uris) {
        return with(script -> script.uris = List.of(uris));
    }

    /** Lets the location URIs expire this long after the answer, instead of an hour. It may be negative. */
    public LisReply expiringIn(Duration lifetime) {
        return with(script -> script.uriLifetime = lifetime);
    }

    /** Lets the PIDF-LO be kept this long after the answer, instead of a day. It may be negative. */
    public LisReply retainedFor(Duration retention) {
        return with(script -> script.retention = retention);
    }

    /** Adds an HTTP header. */
    public LisReply withHeader(String name, String value) {
        return with(script -> script.headers.add(name + ": " + value));
    }

    /** Waits before it answers. */
    public LisReply after(Duration delay) {
        return with(script -> script.delay = delay);
    }

    /** Sends the body a byte at a time, with this pause after each. */
    public LisReply dripping(Duration pause) {
        return with(script -> script.drip = pause);
    }

    /** Sends no Content-Length, and ends the body by closing the connection (RFC 5985 §8). */
    public LisReply endedByClose() {
        return with(script -> script.framing = Framing.CLOSE);
    }

    private LisReply with(Consumer<Script> change) {
        Script copy = script.copy();
        change.accept(copy);
        return new LisReply(copy);
    }

    enum Framing {
        LENGTH,
        CLOSE,
        RAW,
        SILENT
    }

    static final class Script {
        int status = 200;
        String contentType = HELD_TYPE;
        List<String> headers = new ArrayList<>();
        byte @Nullable [] body;
        Framing framing = Framing.LENGTH;
        Duration delay = Duration.ZERO;
        Duration drip = Duration.ZERO;
        boolean echo = true;
        boolean value = true;
        boolean reference = true;

        @Nullable
        String pidf;

        List<String> uris = List.of();
        Duration uriLifetime = Duration.ofHours(1);
        Duration retention = Duration.ofDays(1);

        Script copy() {
            Script copy = new Script();
            copy.status = status;
            copy.contentType = contentType;
            copy.headers = new ArrayList<>(headers);
            copy.body = body;
            copy.framing = framing;
            copy.delay = delay;
            copy.drip = drip;
            copy.echo = echo;
            copy.value = value;
            copy.reference = reference;
            copy.pidf = pidf;
            copy.uris = uris;
            copy.uriLifetime = uriLifetime;
            copy.retention = retention;
            return copy;
        }
    }
}
