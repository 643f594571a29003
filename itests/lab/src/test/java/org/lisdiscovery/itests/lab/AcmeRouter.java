package org.lisdiscovery.itests.lab;

import java.nio.file.Path;
import java.util.List;
import org.lisdiscovery.itests.lab.harness.Io;
import org.lisdiscovery.itests.lab.harness.Lab;

/** Makes the lab's gateway the kind of router that the example plugin is for. */
final class AcmeRouter {
    static final String PID = "com.example.acme";

    private AcmeRouter() {}

    /** Returns the page's URL. */
    static String serveStatusPage(Lab lab, String wanAddress) {
        Path page = Io.write(lab.file("acme/status.txt"), "wan_ip=" + wanAddress + "\n");
        lab.gateway()
                .serve(
                        80,
                        List.of(
                                "/usr/bin/python3",
                                "-m",
                                "http.server",
                                "-d",
                                page.getParent().toString(),
                                "80"));
        return "http://" + lab.gateway().address() + "/status.txt";
    }
}
