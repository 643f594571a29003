package org.lisdiscovery.itests.containers;

import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.security.PrivilegedActionException;
import java.security.PrivilegedExceptionAction;
import java.util.ArrayList;
import java.util.List;
import javax.security.auth.Subject;
import org.apache.karaf.jaas.boot.principal.RolePrincipal;
import org.apache.karaf.shell.api.console.Completer;
import org.apache.karaf.shell.api.console.Session;
import org.apache.karaf.shell.api.console.SessionFactory;
import org.apache.karaf.shell.support.parsing.DefaultParser;

/** Karaf's shell, for a user with these roles. */
record KarafShell(Suite suite, List<String> roles) {
    static KarafShell administrator(Suite suite) {
        return new KarafShell(suite, List.of("admin", "manager", "viewer"));
    }

    /** Runs a command, and returns what it printed, followed by its result. */
    String run(String command) throws Exception {
        ByteArrayOutputStream output = new ByteArrayOutputStream();
        try (Session session = open(new PrintStream(output, true, StandardCharsets.UTF_8))) {
            Object result = as(() -> session.execute(command));
            return output.toString(StandardCharsets.UTF_8) + (result == null ? "" : result);
        }
    }

    /** Returns what the Tab key offers at the end of a line that begins with a whole command. */
    List<String> complete(String line) throws Exception {
        List<String> candidates = new ArrayList<>();
        try (Session session = open(System.out)) {
            String[] name = line.split("[: ]");
            Completer completer =
                    session.getRegistry().getCommand(name[0], name[1]).getCompleter(true);
            completer.complete(session, new DefaultParser().parse(session, line, line.length()), candidates);
        }
        return candidates.stream().map(String::strip).toList();
    }

    <T> T as(PrivilegedExceptionAction<T> action) throws Exception {
        Subject user = new Subject();
        roles.forEach(role -> user.getPrincipals().add(new RolePrincipal(role)));
        try {
            return Subject.doAs(user, action);
        } catch (PrivilegedActionException e) {
            throw e.getException();
        }
    }

    private Session open(PrintStream out) {
        return suite.service(SessionFactory.class).create(InputStream.nullInputStream(), out, out);
    }
}
