package org.lisdiscovery.examples.servlet;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import javax.servlet.ServletException;
import javax.servlet.sip.Proxy;
import javax.servlet.sip.ProxyBranch;
import javax.servlet.sip.SipServlet;
import javax.servlet.sip.SipServletRequest;
import javax.servlet.sip.SipServletResponse;
import javax.servlet.sip.SipURI;
import org.lisdiscovery.api.sip.Body;
import org.lisdiscovery.api.sip.Header;
import org.lisdiscovery.testkit.TestCall;
import org.lisdiscovery.testkit.TestPhone;

/** Plays the container's part in one call. Each branch is really sent, to the route that the servlet pushed. */
final class ProxiedCall {
    static final String SDP = "v=0\r\ns=caf\u00e9\r\n";

    private final SipServlet servlet;
    private final SipURI uri;
    private final Map<Object, Object> attributes = new ConcurrentHashMap<>();
    private final CompletableFuture<Integer> finalStatus = new CompletableFuture<>();
    private final Proxy proxy;
    private final SipServletRequest invite;
    private Branch branch;
    private int branches;

    ProxiedCall(SipServlet servlet, String caller, String requestUri) {
        this.servlet = servlet;
        this.uri = uri(requestUri);
        StandIn request = new StandIn();
        invite = request.as(SipServletRequest.class);
        proxy = new StandIn()
                .returns("getOriginalRequest", invite)
                .answers("createProxyBranches", targets -> List.of(newBranch()))
                .does("startProxy", none -> startProxy())
                .as(Proxy.class);
        request.returns("getMethod", "INVITE")
                .returns("getRequestURI", uri)
                .returns("isInitial", true)
                .returns("isCommitted", false)
                .answers("getHeaderNames", none -> List.of("To").iterator())
                .answers("getHeaders", name -> List.of("<" + requestUri + ">").listIterator())
                .returns("getContentType", "application/sdp")
                .returns("getRawContent", SDP.getBytes(UTF_8))
                .returns("getInitialRemoteAddr", caller)
                .returns("getInitialRemotePort", 5060)
                .returns("getInitialTransport", "udp")
                .returns("getProxy", proxy)
                .returns("createResponse", new StandIn().returns("send", null).as(SipServletResponse.class))
                .answers("getAttribute", name -> attributes.get(name[0]))
                .does("setAttribute", pair -> attributes.put(pair[0], pair[1]));
    }

    static SipURI uri(String text) {
        return new StandIn().returns("toString", text).as(SipURI.class);
    }

    /** Returns the final status that the caller would get. */
    int place() throws Exception {
        servlet.service(invite, null);
        return finalStatus.get(30, TimeUnit.SECONDS);
    }

    private ProxyBranch newBranch() {
        Branch made = new Branch();
        branch = made;
        branches++;
        SipServletRequest copy = new StandIn()
                .does("addHeader", pair -> made.headers.add(new Header((String) pair[0], (String) pair[1])))
                .does("setContent", pair -> made.body = new Body((String) pair[1], (byte[]) pair[0]))
                .does("setRequestURI", given -> made.requestUri = given[0].toString())
                .does(
                        "pushRoute",
                        route ->
                                made.port = Integer.parseInt(route[0].toString().replaceAll(".*:|;.*", "")))
                .as(SipServletRequest.class);
        return new StandIn().returns("getRequest", copy).as(ProxyBranch.class);
    }

    private void startProxy() {
        int started = branches;
        try (TestPhone wire = TestPhone.tcp("127.0.0.1", new InetSocketAddress("127.0.0.1", branch.port))) {
            TestCall.Builder request =
                    wire.invite(branch.requestUri).body(branch.body.contentType(), branch.body.bytes());
            branch.headers.forEach(header -> request.header(header.name(), header.value()));
            int status = request.send().complete().status();
            servlet.service(
                    null,
                    new StandIn()
                            .returns("getStatus", status)
                            .returns("isBranchResponse", false)
                            .returns("getProxy", proxy)
                            .as(SipServletResponse.class));
            if (branches == started) {
                finalStatus.complete(status);
            }
        } catch (IOException | ServletException | RuntimeException e) {
            finalStatus.completeExceptionally(e);
        }
    }

    private final class Branch {
        final List<Header> headers = new ArrayList<>();
        String requestUri = uri.toString();
        Body body = new Body("application/sdp", SDP.getBytes(UTF_8));
        int port;
    }
}
