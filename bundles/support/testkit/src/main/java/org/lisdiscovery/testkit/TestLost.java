package org.lisdiscovery.testkit;

import java.net.InetSocketAddress;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A LoST server (RFC 5222) on loopback that answers {@code findService}. The first rule that fits a location gives the
 * answering point, for whichever service and for an hour; without one the answer is {@code notFound}. Thread-safe.
 *
 * <pre>{@code
 * try (TestLost lost = TestLost.http()) {
 *     lost.mapCivic("A3", "Springfield", URI.create("sip:psap@springfield.example"));
 *     lost.replyOnce(TestLost.redirect("other.example"), LisReply.hang());
 *     // Configure lost.uri() as the server, and look at lost.requests() afterwards.
 * }
 * }</pre>
 */
public final class TestLost implements AutoCloseable {
    private static final String SOURCE = " source=\"lost.example\"";
    private static final Pattern SERVICE = Pattern.compile("<(?:\\w+:)?service>\\s*([\\w:.-]+)");
    private static final Pattern POSITION =
            Pattern.compile("<(?:\\w+:)?pos(?:List)?>\\s*(-?\\d+(?:\\.\\d+)?)\\s+(-?\\d+(?:\\.\\d+)?)");

    private final TestLis web;
    private final List<Rule> rules = new CopyOnWriteArrayList<>();

    private TestLost(TestLis web) {
        this.web = web;
        web.reply(this::answer);
    }

    /** Starts a server without TLS. */
    public static TestLost http() {
        return new TestLost(TestLis.http());
    }

    /** Starts a server with a new certificate for these host names or addresses; with none, for its own address. */
    public static TestLost https(String... names) {
        return new TestLost(TestLis.https(names));
    }

    /** Returns the reply that sends a client to the server of another U-NAPTR name. */
    public static LisReply redirect(String target) {
        return message("redirect", SOURCE + " target=\"" + HeldDocuments.escape(target) + "\"", "");
    }

    /** Returns the reply with a LoST error, such as {@code notFound} or {@code internalError}. */
    public static LisReply error(String name) {
        return message("errors", SOURCE, "<" + name + " message=\"Scripted error\" xml:lang=\"en\"/>");
    }

    /**
     * Returns the reply with one mapping.
     *
     * @param expires a time, {@code NO-CACHE} or {@code NO-EXPIRATION}
     * @param uris the answering point's, well-formed or not
     */
    public static LisReply mapping(String service, String expires, String... uris) {
        StringBuilder mapping = new StringBuilder("<mapping" + SOURCE + " sourceId=\"1\" expires=\""
                + HeldDocuments.escape(expires) + "\" lastUpdated=\"2020-01-01T00:00:00Z\">");
        mapping.append(HeldDocuments.element("service", service));
        List.of(uris).forEach(uri -> mapping.append(HeldDocuments.element("uri", uri)));
        return message("findServiceResponse", "", mapping + "</mapping><path><via" + SOURCE + "/></path>");
    }

    /** Returns the address that the server listens on. */
    public InetSocketAddress address() {
        return web.address();
    }

    /** Returns its URL. The host is the certificate's first name, or without TLS its address. */
    public URI uri() {
        return web.uri().resolve("/lost");
    }

    /** Returns the certificate that a client has to trust. Without TLS it throws {@link IllegalStateException}. */
    public TestCertificate certificate() {
        return web.certificate();
    }

    /** Maps the street addresses in which an element of RFC 5139, such as {@code A3}, has this value. */
    public TestLost mapCivic(String element, String value, URI answeringPoint) {
        Pattern field =
                Pattern.compile("<(?:\\w+:)?" + Pattern.quote(element + ">" + HeldDocuments.escape(value) + "<"));
        rules.add(new Rule(field.asPredicate(), answeringPoint));
        return this;
    }

    /** Maps the shapes whose centre or first corner lies within these latitudes and longitudes. */
    public TestLost mapArea(double south, double west, double north, double east, URI answeringPoint) {
        Predicate<String> inside = request -> {
            Matcher position = POSITION.matcher(request);
            return position.find()
                    && between(south, position.group(1), north)
                    && between(west, position.group(2), east);
        };
        rules.add(new Rule(inside, answeringPoint));
        return this;
    }

    /** Treats every request from now on in this way, whatever the rules say. */
    public TestLost reply(LisReply reply) {
        web.reply(reply);
        return this;
    }

    /** Uses these replies for the next requests, one each, and then goes on as before. */
    public TestLost replyOnce(LisReply... replies) {
        web.replyOnce(replies);
        return this;
    }

    /** Returns the latest 10,000 requests, oldest first. A request is here before it is answered. */
    public List<LisRequest> requests() {
        return web.requests();
    }

    /** Stops listening, and ends its connections and threads. */
    @Override
    public void close() {
        web.close();
    }

    private LisReply answer(LisRequest request) {
        Matcher service = SERVICE.matcher(request.body());
        if (!request.method().equals("POST") || !request.body().contains("findService") || !service.find()) {
            return error("badRequest");
        }
        String expires = Instant.now()
                .plus(Duration.ofHours(1))
                .truncatedTo(ChronoUnit.SECONDS)
                .toString();
        return rules.stream()
                .filter(rule -> rule.fits().test(request.body()))
                .findFirst()
                .map(rule ->
                        mapping(service.group(1), expires, rule.answeringPoint().toString()))
                .orElseGet(() -> error("notFound"));
    }

    private static boolean between(double least, String number, double most) {
        double value = Double.parseDouble(number);
        return least <= value && value <= most;
    }

    private static LisReply message(String root, String attributes, String content) {
        return LisReply.body(
                "application/lost+xml",
                HeldDocuments.DECLARATION + "<" + root + " xmlns=\"urn:ietf:params:xml:ns:lost1\"" + attributes + ">"
                        + content + "</" + root + ">");
    }

    private record Rule(Predicate<String> fits, URI answeringPoint) {}
}
