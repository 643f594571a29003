package org.lisdiscovery.web.internal.http;

import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;

/** The one servlet. It must be registered for {@code /*}, with asynchronous support. */
public final class RouterServlet extends HttpServlet {
    private static final long serialVersionUID = 1;

    private final transient WebRouter router;

    public RouterServlet(WebRouter router) {
        this.router = router;
    }

    @Override
    protected void service(HttpServletRequest request, HttpServletResponse response) throws IOException {
        new ServletExchange(router, request, response).start();
    }
}
