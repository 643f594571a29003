package org.lisdiscovery.itests.lab.harness;

import com.google.gson.Gson;
import java.nio.file.Path;
import java.util.List;

/** {@code bin/lis} of the release archive, on one host. It trusts the lab's certificate. */
public record LisCommand(Host host) {
    /** Returns where {@code bin/lis} is in the lab. */
    public Path script() {
        return host.lab().unpack(Build.releaseArchive(), "release").resolve("bin/lis");
    }

    /** Starts a command that takes the common options, such as {@code locate} or {@code proxy}. */
    public Program start(List<String> arguments) {
        Lab lab = host.lab();
        List<String> command = Host.join(List.of(script().toString()), arguments.toArray(String[]::new));
        return host.start(Host.join(command, "--trust", lab.certificate().toString()));
    }

    /** Starts lines of the manual in a shell that has {@code lis} on its path. */
    public Program shell(String lines) {
        String bin = host.lab()
                .unpack(Build.releaseArchive(), "release")
                .resolve("bin")
                .toString();
        return host.start("sh", "-ec", "PATH=$0:$PATH\n" + lines, bin);
    }

    /** Runs {@code lis locate --json}, whose exit status must go with what it prints. */
    public JsonReport locate(String... arguments) {
        Program lis = start(Host.join(List.of("locate", "--json"), arguments));
        int status = lis.exitStatus();
        JsonReport report = status <= 1 ? new Gson().fromJson(lis.output(), JsonReport.class) : null;
        if (report == null || (status == 0) != report.outcome().equals("located")) {
            throw new AssertionError("lis ended with status " + status + "\n" + lis.output() + lis.errors());
        }
        return report;
    }
}
