package org.lisdiscovery.examples.servlet;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import javax.servlet.ServletException;
import javax.servlet.sip.Proxy;
import javax.servlet.sip.ProxyBranch;
import javax.servlet.sip.ServletParseException;
import javax.servlet.sip.SipFactory;
import javax.servlet.sip.SipServlet;
import javax.servlet.sip.SipServletRequest;
import javax.servlet.sip.SipServletResponse;
import javax.servlet.sip.SipURI;
import org.lisdiscovery.api.sip.Amendment;
import org.lisdiscovery.api.sip.EmergencyCalls;
import org.lisdiscovery.api.sip.Role;
import org.lisdiscovery.embedded.LisSuite;
import org.lisdiscovery.embedded.Part;
import org.lisdiscovery.embedded.StartException;

/**
 * Proxies calls to a next hop, and emergency calls with their caller's location. Its init parameters are {@code
 * next.hop}, a SIP URI, and {@code lis.config}, a directory of .cfg files.
 */
@SuppressWarnings("NullAway.Init") // The container calls init() first.
public final class EmergencyProxy extends SipServlet {
    private static final long serialVersionUID = 1;
    private static final String AMENDMENT = Amendment.class.getName();

    private transient LisSuite suite;
    private transient EmergencyCalls calls;
    private transient ExecutorService sender;
    private transient SipFactory factory;
    private transient SipURI nextHop;

    @Override
    public void init() throws ServletException {
        factory = (SipFactory) getServletContext().getAttribute(SIP_FACTORY);
        nextHop = (SipURI) factory.createURI(getInitParameter("next.hop"));
        try {
            // A server that locates only its callers needs none of the address sources.
            suite = LisSuite.builder()
                    .parts(Part.SIP)
                    .configDirectory(Path.of(getInitParameter("lis.config")))
                    .start();
        } catch (StartException e) {
            throw new ServletException(e.getMessage(), e);
        }
        calls = suite.emergencyCalls();
        sender = Executors.newSingleThreadExecutor();
    }

    @Override
    public void destroy() {
        // The suite is closed first, since that sends on the calls that are still waiting for a location.
        suite.close();
        sender.shutdown();
    }

    @Override
    protected void doInvite(SipServletRequest invite) throws ServletException, IOException {
        if (invite.isInitial()) {
            Proxy proxy = invite.getProxy();
            invite.createResponse(SipServletResponse.SC_TRYING).send();
            calls.locate(ServletRequests.neutral(invite), Role.PROXY, ServletRequests.source(invite))
                    .thenAcceptAsync(amendment -> send(proxy, amendment), sender);
        }
    }

    @Override
    protected void doProvisionalResponse(SipServletResponse response) {
        // A next hop that has rung has accepted the location, so a later refusal is not retried without it.
        if (response.getProxy() != null && response.getStatus() > SipServletResponse.SC_TRYING) {
            response.getProxy().getOriginalRequest().removeAttribute(AMENDMENT);
        }
    }

    @Override
    protected void doErrorResponse(SipServletResponse response) {
        Proxy proxy = response.getProxy();
        // With a new branch under way, the container does not pass this response on.
        if (proxy != null && proxy.getOriginalRequest().getAttribute(AMENDMENT) instanceof Amendment sent) {
            sent.afterRefusal(response.getStatus()).ifPresent(less -> send(proxy, less));
        }
    }

    private void send(Proxy proxy, Amendment amendment) {
        SipServletRequest original = proxy.getOriginalRequest();
        if (original.isCommitted()) {
            return; // The caller has cancelled.
        }
        original.setAttribute(AMENDMENT, amendment);
        ProxyBranch branch =
                proxy.createProxyBranches(List.of(original.getRequestURI())).get(0);
        try {
            ServletRequests.apply(amendment, branch.getRequest(), factory);
        } catch (IOException | ServletParseException | RuntimeException e) {
            log("The call goes on without all of its location, after "
                    + e.getClass().getName());
        }
        branch.getRequest().pushRoute(nextHop);
        proxy.startProxy();
    }
}
