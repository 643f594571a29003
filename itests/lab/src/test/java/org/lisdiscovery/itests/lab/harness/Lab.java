package org.lisdiscovery.itests.lab.harness;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;

/** One network of {@code scripts/homenet}, whose first lines draw it. Its name is unique, so several can run at once. */
public final class Lab implements AutoCloseable {
    private static final String HOMENET = Build.lab("scripts/homenet").toString();

    private final String name = "lis-" + UUID.randomUUID().toString().substring(0, 8);
    private final Path state = Path.of(System.getProperty("java.io.tmpdir"), name + ".state");
    private final List<String> variables = new ArrayList<>();
    private final List<Program> programs = new CopyOnWriteArrayList<>();
    private final Logs logs;
    private final Program undertaker;

    Lab(String title) {
        logs = new Logs(Build.lab("target/lab").resolve(title));
        // Its input ends when this JVM does, so the lab goes down even if that is killed.
        List<String> atEndOfInput = List.of("setsid", "sh", "-c", "read -r _; exec \"$0\" down", HOMENET);
        undertaker = new Program("down", builder(atEndOfInput), logs, false);
    }

    /** The host behind the home router. */
    public Host device() {
        return new Host(this, "device", "192.168.1.10");
    }

    /** The home router. */
    public Host gateway() {
        return new Host(this, "gateway", "192.168.1.1");
    }

    /** The host of BIND, coturn and the LIS. */
    public Host isp() {
        return new Host(this, "isp", "198.51.100.1");
    }

    /** A host beyond the ISP, which also has every address in 203.0.113.0/24. */
    public Host internet() {
        return new Host(this, "internet", "198.51.100.200");
    }

    public Dns dns() {
        return new Dns(this);
    }

    /** The LIS at {@code lis.isp.example}. */
    public LisServer lis() {
        return new LisServer(daemon("lis"));
    }

    /** Returns {@code named}, {@code coturn}, {@code lis}, {@code near-lis}, {@code dnsmasq} or {@code miniupnpd}. */
    public Daemon daemon(String daemon) {
        return new Daemon(this, daemon);
    }

    /** Returns the certificate of the lab's LISs. */
    public Path certificate() {
        return file("lis.crt");
    }

    /** Returns a path in the lab's own directory, which any user can read, and which is removed with it. */
    public Path file(String path) {
        return state.resolve(path);
    }

    public Logs logs() {
        return logs;
    }

    @Override
    public void close() {
        // A test that has timed out leaves its thread interrupted.
        Thread.interrupted();
        programs.forEach(Program::close);
        undertaker.endInput();
        undertaker.succeed();
    }

    void up(List<String> layout) {
        variables.addAll(layout);
        homenet(List.of(), "up");
    }

    void homenet(List<String> moreVariables, String... arguments) {
        ProcessBuilder builder = builder(Host.join(List.of(HOMENET), arguments));
        set(builder.environment(), moreVariables);
        start("homenet", builder).succeed();
    }

    Program startOn(String host, String program, List<String> command) {
        ProcessBuilder builder = builder(Host.join(List.of(HOMENET, "exec", host), command.toArray(String[]::new)));
        return start(program, builder.directory(state.toFile()));
    }

    /** Unpacks an archive once, away from the checkout, and returns its top directory. */
    synchronized Path unpack(Path archive, String directory) {
        Path home = file(directory);
        if (!Files.exists(home)) {
            String into = Io.directory(home).toString();
            start("tar", builder(List.of("tar", "xzf", archive.toString(), "--strip-components=1", "-C", into)))
                    .succeed();
        }
        return home;
    }

    private Program start(String program, ProcessBuilder builder) {
        Program started = new Program(program, builder, logs, program.equals("sipp"));
        programs.add(started);
        return started;
    }

    /** Nothing of the developer's environment may configure the product. */
    private ProcessBuilder builder(List<String> command) {
        ProcessBuilder builder = new ProcessBuilder(command);
        Map<String, String> environment = builder.environment();
        environment.keySet().retainAll(List.of("PATH"));
        environment.put("LANG", "C.UTF-8");
        environment.put("JAVA_HOME", System.getProperty("java.home"));
        environment.put("HOME", state.toString());
        environment.put("TMPDIR", state.getParent().toString());
        environment.put("HOMENET", name);
        environment.put("HOMENET_LOGS", logs.directory().toString());
        set(environment, variables);
        return builder;
    }

    private static void set(Map<String, String> environment, List<String> variables) {
        variables.stream().map(variable -> variable.split("=", 2)).forEach(pair -> environment.put(pair[0], pair[1]));
    }
}
