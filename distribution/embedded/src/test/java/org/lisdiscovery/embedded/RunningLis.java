package org.lisdiscovery.embedded;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.net.Socket;
import java.net.URI;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.xml.transform.stream.StreamSource;
import javax.xml.validation.Schema;
import javax.xml.validation.SchemaFactory;
import org.lisdiscovery.api.CivicElement;
import org.lisdiscovery.api.LocationServer;
import org.lisdiscovery.api.Place;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.api.source.LocationSource;
import org.lisdiscovery.common.net.IpAddresses;
import org.xml.sax.SAXException;

/** Our own LIS in the real container, with a source that knows 127.0.1.N as house N of Elm Street. */
final class RunningLis implements AutoCloseable {
    static final String PID = "org.lisdiscovery.server";
    static final String HELD = "urn:ietf:params:xml:ns:geopriv:held";
    static final String TOKEN = "correct-horse-battery-staple";
    static final String BEARER = "Authorization: Bearer " + TOKEN;
    static final String DEVICE = "127.0.1.7";

    static final LocationSource ELM_STREET = (caller, inquiry) -> {
        byte[] address = caller.address().orElseThrow().getAddress();
        return address[2] == 1 ? List.of(house("Elm", address[3]).build()) : List.of();
    };

    private static Schema schema;

    final LisSuite suite;
    final List<Target> asked = new CopyOnWriteArrayList<>();
    final Registration registration;
    volatile LocationSource source = ELM_STREET;

    /** Starts the LIS with these settings, each as {@code KEY=VALUE}. */
    RunningLis(LisSuite.Builder builder, String... settings) throws StartException {
        builder.set(PID, "listen", "127.0.0.1:0").set(OnLoopback.LOCATOR, "deadline.millis", "20000");
        builder.set(OnLoopback.LOCATOR, "source.timeout.millis", "20000");
        Stream.of(settings).map(pair -> pair.split("=", 2)).forEach(pair -> builder.set(PID, pair[0], pair[1]));
        suite = builder.parts(Part.SERVER).start();
        registration = suite.register(LocationSource.class, (caller, inquiry) -> {
            asked.add(caller);
            return source.places(caller, inquiry);
        });
    }

    static Place.Builder house(String street, int number) {
        return Place.builder("Subscriber")
                .civic(CivicElement.COUNTRY, "US")
                .civic(CivicElement.RD, street)
                .civic(CivicElement.HNO, String.valueOf(number));
    }

    static String request(String content) {
        return "<locationRequest xmlns='" + HELD + "'>" + content + "</locationRequest>";
    }

    static String device(String identifiers) {
        return "<device xmlns='" + HELD + ":id'>" + identifiers + "</device>";
    }

    static String basic(String login) {
        return "Authorization: Basic " + Base64.getEncoder().encodeToString(login.getBytes(UTF_8));
    }

    static Optional<File> schemas() {
        return Optional.of(new File(System.getProperty("lis.shared", ""), "schemas/all.xsd"))
                .filter(File::exists);
    }

    URI url() {
        return suite.service(LocationServer.class).flatMap(LocationServer::url).orElseThrow();
    }

    /** Sends a location request with this content, and returns the HELD message. */
    String ask(String from, String content, String... headers) {
        return message(post(from, request(content), headers));
    }

    String post(String from, String body, String... headers) {
        return send(from, "POST /lis", body, headers);
    }

    /** Returns the whole HTTP response. It is a socket, since the JDK's client cannot choose its source address. */
    String send(String from, String line, String body, String... headers) {
        URI url = url();
        String text = line + " HTTP/1.1\r\nHost: " + url.getAuthority() + "\r\nConnection: close\r\n"
                + "Content-Type: application/held+xml\r\nContent-Length: " + body.getBytes(UTF_8).length + "\r\n"
                + Stream.of(headers).map(header -> header + "\r\n").collect(Collectors.joining()) + "\r\n" + body;
        try (Socket socket = new Socket(url.getHost(), url.getPort(), IpAddresses.parse(from), 0)) {
            socket.getOutputStream().write(text.getBytes(UTF_8));
            return new String(socket.getInputStream().readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Returns a response's HELD message, having checked it against the schemas if they are at hand. */
    static String message(String response) {
        assertThat(response)
                .startsWith("HTTP/1.1 200")
                .contains(
                        "Content-Type: application/held+xml;charset=utf-8",
                        "Cache-Control: no-store",
                        "Content-Length");
        String body = response.split("\r\n\r\n", 2)[1];
        try {
            if (schema == null && schemas().isPresent()) {
                schema = SchemaFactory.newDefaultInstance().newSchema(schemas().get());
            }
            if (schema != null) {
                schema.newValidator().validate(new StreamSource(new StringReader(body)));
            }
        } catch (SAXException | IOException e) {
            throw new AssertionError(body, e);
        }
        return body;
    }

    @Override
    public void close() {
        suite.close();
    }
}
