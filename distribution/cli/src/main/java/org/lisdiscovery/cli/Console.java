package org.lisdiscovery.cli;

import java.io.PrintStream;
import java.util.List;
import org.lisdiscovery.report.Terminal;

/** Results go to standard output, and all else to standard error. */
final class Console {
    private final PrintStream out;
    private final PrintStream err;

    Console(PrintStream out, PrintStream err) {
        this.out = out;
        this.err = err;
    }

    void result(String text) {
        out.println(text);
    }

    void result(List<String> lines) {
        lines.forEach(this::result);
    }

    void note(String line) {
        err.println(Terminal.line(line));
    }

    void warning(String message) {
        note("lis: warning: " + message);
    }

    void error(String message) {
        note("lis: " + message);
    }

    void fault(Throwable failure) {
        error("this is a fault in lis itself; please report it with these lines:");
        failure.printStackTrace(err);
    }
}
