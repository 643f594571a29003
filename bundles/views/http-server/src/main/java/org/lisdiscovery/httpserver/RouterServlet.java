package org.lisdiscovery.httpserver;

import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Dictionary;
import java.util.Map;
import org.osgi.framework.FrameworkUtil;

/** A servlet that hands every request to a router. */
public final class RouterServlet extends HttpServlet {
    private static final long serialVersionUID = 1;

    private final transient WebRouter router;

    public RouterServlet(WebRouter router) {
        this.router = router;
    }

    /** Returns the service properties that put a servlet on the listener of that PID, and on no other. */
    public static Dictionary<String, Object> whiteboard(String pid, String pattern) {
        return FrameworkUtil.asDictionary(Map.of(
                "osgi.http.whiteboard.target",
                "(" + WebListener.NAME + "=" + pid + ")",
                "osgi.http.whiteboard.servlet.pattern",
                pattern,
                "osgi.http.whiteboard.servlet.asyncSupported",
                true));
    }

    @Override
    protected void service(HttpServletRequest request, HttpServletResponse response) throws IOException {
        new ServletExchange(router, request, response).start();
    }
}
