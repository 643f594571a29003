package org.lisdiscovery.address.upnp.internal;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.nio.channels.SocketChannel;
import java.nio.charset.StandardCharsets;
import org.lisdiscovery.api.Deadline;
import org.lisdiscovery.common.concurrent.Stopwatch;
import org.lisdiscovery.common.net.IpAddresses;

/**
 * An HTTP client for one device, from one local address. It uses a bare socket because it must use no proxy, follow no
 * redirect, resolve no name and keep no thread. The JDK's clients would also send head and body in separate writes.
 */
final class DeviceHttp {
    private final UpnpDevice device;
    private final InetAddress local;
    private final int maxBytes;

    DeviceHttp(UpnpDevice device, InetAddress local, int maxBytes) {
        this.device = device;
        this.local = local;
        this.maxBytes = maxBytes;
    }

    HttpResponse get(DeviceUrl url, Deadline deadline) throws IOException, InterruptedException {
        return exchange(url, head("GET", url) + "\r\n", deadline);
    }

    /** Posts a SOAP envelope, which must be all ASCII. */
    HttpResponse post(DeviceUrl url, String soapAction, String envelope, Deadline deadline)
            throws IOException, InterruptedException {
        return exchange(
                url,
                head("POST", url) + "Content-Type: text/xml; charset=\"utf-8\"\r\nContent-Length: " + envelope.length()
                        + "\r\nSOAPAction: \"" + soapAction + "\"\r\n\r\n" + envelope,
                deadline);
    }

    private String head(String method, DeviceUrl url) {
        return method + " " + url.path() + " HTTP/1.1\r\nHost: " + IpAddresses.formatHost(device.address()) + ":"
                + url.port() + "\r\nUser-Agent: Java UPnP/1.1 LIS-Discovery\r\nConnection: close\r\n";
    }

    private HttpResponse exchange(DeviceUrl url, String request, Deadline deadline)
            throws IOException, InterruptedException {
        Stopwatch stopwatch = new Stopwatch();
        // The socket comes from a channel, because an interrupt closes such a socket.
        try (Socket socket = SocketChannel.open().socket()) {
            socket.bind(new InetSocketAddress(local, 0));
            socket.connect(device.endpoint(url), deadline.timeoutMillis());
            // An old Linksys needs the request in one write, and a DrayTek fails on a half-close after it.
            socket.getOutputStream().write(request.getBytes(StandardCharsets.US_ASCII));
            return HttpResponse.read(new BufferedInputStream(new TimedInput(socket, deadline)), maxBytes);
        } catch (IOException e) {
            if (Thread.interrupted()) {
                throw new InterruptedException();
            }
            throw e instanceof SocketTimeoutException
                    ? new SocketTimeoutException(
                            "no whole response in " + stopwatch.elapsed().toMillis() + " ms")
                    : e;
        }
    }

    /**
     * Applies the deadline to every read. A socket's own timeout starts again with every byte, so a device that sends
     * slowly would never reach it.
     */
    private static final class TimedInput extends InputStream {
        private final Socket socket;
        private final Deadline deadline;

        TimedInput(Socket socket, Deadline deadline) {
            this.socket = socket;
            this.deadline = deadline;
        }

        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
        }

        @Override
        public int read(byte[] bytes, int offset, int length) throws IOException {
            if (deadline.hasPassed()) {
                throw new SocketTimeoutException();
            }
            socket.setSoTimeout(deadline.timeoutMillis());
            return socket.getInputStream().read(bytes, offset, length);
        }
    }
}
