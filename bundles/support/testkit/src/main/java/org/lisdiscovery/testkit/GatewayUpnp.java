package org.lisdiscovery.testkit;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The Internet Gateway Device of a {@link TestGateway}: version 2, with one WANIPConnection. */
final class GatewayUpnp {
    private static final String SERVICE = "urn:schemas-upnp-org:service:WANIPConnection:2";
    private static final Pattern SEARCH = Pattern.compile("(?is)M-SEARCH .*\nST: *(\\S+).*");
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
        String server = SocketIo.hostPort((InetSocketAddress) listener.getLocalSocketAddress());
        return Optional.of(bytes("HTTP/1.1 200 OK\r\nCACHE-CONTROL: max-age=120\r\nEXT:\r\nST: " + search.group(1)
                + "\r\nUSN: uuid:00000000-0000-4000-8000-000000007216::" + search.group(1)
                + "\r\nLOCATION: http://" + server + "/description.xml\r\n\r\n"));
    }

    void serveOn(ServerThreads threads) {
        threads.accept(listener, (connection, number) -> converse(connection));
    }

    private void converse(Socket connection) throws IOException {
        InputStream in = connection.getInputStream();
        byte[] request = SocketIo.readMessage(in, MAX_HEAD_BYTES);
        List<byte[]> pieces = script.replies(request, usual(new String(request, StandardCharsets.ISO_8859_1)));
        pieces.forEach(piece -> SocketIo.send(connection, piece));
        if (pieces.isEmpty()) {
            in.transferTo(OutputStream.nullOutputStream());
        }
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
