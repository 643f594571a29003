package org.lisdiscovery.testkit;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The Internet Gateway Device of a {@link TestGateway}: version 2, with one WANIPConnection. */
final class GatewayUpnp {
    private static final System.Logger LOG = System.getLogger(GatewayUpnp.class.getName());
    private static final String SERVICE = "urn:schemas-upnp-org:service:WANIPConnection:2";
    private static final Pattern SEARCH = Pattern.compile("(?is)M-SEARCH .*\nST: *(\\S+).*");
    private static final Pattern CONTENT_LENGTH = Pattern.compile("(?i)\nContent-Length: *(\\d{1,5})");
    private static final Pattern ACTION = Pattern.compile("(?i)\nSOAPAction: *\"([^#\"]+)#(\\w+)\"");
    private static final int MAX_HEAD_BYTES = 8192;
    private static final String DESCRIPTION = """
            <?xml version="1.0"?>
            <root xmlns="urn:schemas-upnp-org:device-1-0">
              <device>
                <deviceType>urn:schemas-upnp-org:device:InternetGatewayDevice:2</deviceType>
                <friendlyName>Test gateway</friendlyName>
                <deviceList><device>
                  <deviceType>urn:schemas-upnp-org:device:WANDevice:2</deviceType>
                  <deviceList><device>
                    <deviceType>urn:schemas-upnp-org:device:WANConnectionDevice:2</deviceType>
                    <serviceList><service>
                      <serviceType>urn:schemas-upnp-org:service:WANIPConnection:2</serviceType>
                      <controlURL>/control</controlURL>
                    </service></serviceList>
                  </device></deviceList>
                </device></deviceList>
              </device>
            </root>
            """;

    private final ServerSocket listener;
    private final GatewayNat nat;
    private final TestGateway.Script script;
    private final Set<Socket> connections = ConcurrentHashMap.newKeySet();

    GatewayUpnp(InetAddress loopback, GatewayNat nat, TestGateway.Script script) throws IOException {
        this.listener = new ServerSocket(0, 50, loopback);
        this.nat = nat;
        this.script = script;
    }

    /** Answers any search as if this device were what is looked for. */
    Optional<byte[]> search(byte[] request) {
        Matcher search = SEARCH.matcher(new String(request, StandardCharsets.ISO_8859_1));
        if (!search.matches()) {
            return Optional.empty();
        }
        InetAddress address = listener.getInetAddress();
        String host = address instanceof Inet6Address ? "[::1]" : address.getHostAddress();
        return Optional.of(bytes("HTTP/1.1 200 OK\r\nCACHE-CONTROL: max-age=120\r\nEXT:\r\nST: " + search.group(1)
                + "\r\nUSN: uuid:00000000-0000-4000-8000-000000007216::" + search.group(1)
                + "\r\nLOCATION: http://" + host + ":" + listener.getLocalPort() + "/description.xml\r\n\r\n"));
    }

    void serve() {
        while (!listener.isClosed()) {
            try {
                Socket connection = listener.accept();
                connections.add(connection);
                TestGateway.daemon(() -> converse(connection));
            } catch (IOException e) {
                LOG.log(System.Logger.Level.TRACE, "The gateway is closing", e);
            }
        }
    }

    void close() {
        for (Closeable socket : Stream.<Closeable>concat(Stream.of(listener), connections.stream())
                .toList()) {
            try {
                socket.close();
            } catch (IOException e) {
                LOG.log(System.Logger.Level.TRACE, "Already closed", e);
            }
        }
    }

    private void converse(Socket connection) {
        try (connection) {
            if (listener.isClosed()) {
                return;
            }
            InputStream in = connection.getInputStream();
            String request = readRequest(in);
            List<byte[]> pieces = script.replies(bytes(request), usual(request));
            for (byte[] piece : pieces) {
                connection.getOutputStream().write(piece);
            }
            if (pieces.isEmpty()) {
                in.transferTo(OutputStream.nullOutputStream());
            }
        } catch (IOException e) {
            LOG.log(System.Logger.Level.TRACE, "A client left", e);
        } finally {
            connections.remove(connection);
        }
    }

    private static String readRequest(InputStream in) throws IOException {
        StringBuilder head = new StringBuilder();
        while (head.indexOf("\r\n\r\n", head.length() - 4) < 0) {
            int next = in.read();
            if (next < 0 || head.length() > MAX_HEAD_BYTES) {
                throw new EOFException("no whole request");
            }
            head.append((char) next);
        }
        Matcher length = CONTENT_LENGTH.matcher(head);
        byte[] body = in.readNBytes(length.find() ? Integer.parseInt(length.group(1)) : 0);
        return head + new String(body, StandardCharsets.ISO_8859_1);
    }

    private byte[] usual(String request) {
        if (request.startsWith("GET /description.xml ")) {
            return response("200 OK", DESCRIPTION);
        }
        Matcher action = ACTION.matcher(request);
        if (!request.startsWith("POST /control ") || !action.find()) {
            return response("404 Not Found", "");
        }
        return switch (action.group(1).equals(SERVICE) ? action.group(2) : "") {
            case "GetExternalIPAddress" ->
                result(action.group(2), "NewExternalIPAddress", nat.external().getHostAddress());
            case "GetStatusInfo" -> result(action.group(2), "NewConnectionStatus", "Connected");
            default ->
                soap(
                        "500 Internal Server Error",
                        "<s:Fault><detail><UPnPError><errorCode>401</errorCode>"
                                + "<errorDescription>Invalid Action</errorDescription></UPnPError></detail></s:Fault>");
        };
    }

    private static byte[] result(String action, String name, String value) {
        return soap(
                "200 OK",
                "<u:%1$sResponse xmlns:u=\"%2$s\"><%3$s>%4$s</%3$s></u:%1$sResponse>"
                        .formatted(action, SERVICE, name, value));
    }

    private static byte[] soap(String status, String body) {
        return response(
                status,
                "<?xml version=\"1.0\"?>\n<s:Envelope xmlns:s=\"http://schemas.xmlsoap.org/soap/envelope/\"><s:Body>"
                        + body + "</s:Body></s:Envelope>");
    }

    /** Returns a response without Content-Length, so that a script can change the body freely. */
    private static byte[] response(String status, String body) {
        return bytes("HTTP/1.1 " + status + "\r\nContent-Type: text/xml\r\nConnection: close\r\n\r\n" + body);
    }

    private static byte[] bytes(String text) {
        return text.getBytes(StandardCharsets.ISO_8859_1);
    }
}
