package org.lisdiscovery.itests.lab.harness;

import com.google.gson.Gson;
import java.util.List;
import java.util.Map;

/** A running {@code scripts/lis.py}, whose first lines list its paths. Its answers say whom it located. */
public record LisServer(Daemon daemon) {
    /** Returns the URI of a path of the lab's main LIS, such as {@code /held} or {@code /hang}. */
    public static String uri(String path) {
        return "https://lis.isp.example" + path;
    }

    /** Returns the part of a PIDF-LO document that says whose location it is. */
    public static String locationOf(String address) {
        return "<HNO>" + address + "</HNO>";
    }

    /** Returns the requests that have arrived at a path, the oldest first. */
    public List<Request> requests(String path) {
        Gson gson = new Gson();
        return daemon.log()
                .lines()
                .filter(line -> line.startsWith("{") && line.endsWith("\"}"))
                .map(line -> gson.fromJson(line, Request.class))
                .filter(request -> request.path().equals(path))
                .toList();
    }

    /**
     * One line of its log.
     *
     * @param located whose location it gave, or null
     * @param headers by their names in lower case
     */
    public record Request(
            String peer, String scheme, String path, String located, Map<String, String> headers, String body) {}
}
