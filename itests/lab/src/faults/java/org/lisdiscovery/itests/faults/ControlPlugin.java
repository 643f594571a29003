package org.lisdiscovery.itests.faults;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.reflect.Method;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Arrays;
import javax.management.JMException;
import javax.management.ObjectName;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleActivator;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.ServiceReference;

/** A bundle inside the product that lets {@link Product} stop and start the others, fill the log and look at the JVM. */
public final class ControlPlugin implements BundleActivator {
    static final int PORT = 7000;
    private static final int MAX_FLOOD = 20_000;

    private BundleContext context;
    private ServerSocket listener;

    @Override
    public void start(BundleContext bundleContext) throws IOException {
        context = bundleContext;
        listener = new ServerSocket(PORT, 1, InetAddress.getLoopbackAddress());
        Thread thread = new Thread(this::serve, "control");
        thread.setDaemon(true);
        thread.start();
    }

    @Override
    public void stop(BundleContext bundleContext) throws IOException {
        listener.close();
    }

    private void serve() {
        try (Socket socket = listener.accept()) {
            socket.setTcpNoDelay(true);
            DataInputStream in = new DataInputStream(socket.getInputStream());
            DataOutputStream out = new DataOutputStream(socket.getOutputStream());
            while (true) {
                byte[] answer = obey(in.readUTF(), in.readUTF()).getBytes(UTF_8);
                out.writeInt(answer.length);
                out.write(answer);
            }
        } catch (IOException | BundleException | JMException | ReflectiveOperationException e) {
            // The run has gone or cannot go on, and must leave no proxy behind.
            e.printStackTrace();
            Runtime.getRuntime().halt(1);
        }
    }

    private String obey(String command, String name) throws BundleException, JMException, ReflectiveOperationException {
        return switch (command) {
            case "stop", "start" -> Integer.toString(change(name, command.equals("start")));
            case "threads" ->
                Thread.getAllStackTraces().keySet().stream()
                        .map(Thread::getName)
                        .collect(joining("\n"));
            case "histogram" -> histogram();
            case "flood" -> flood(name);
            default -> throw new IllegalArgumentException(command);
        };
    }

    /** Returns how many services the bundle has afterwards. */
    private int change(String name, boolean start) throws BundleException {
        Bundle bundle = bundle(name);
        if (start) {
            bundle.start();
        } else {
            bundle.stop();
        }
        ServiceReference<?>[] services = bundle.getRegisteredServices();
        return services == null ? 0 : services.length;
    }

    private Bundle bundle(String name) throws BundleException {
        return Arrays.stream(context.getBundles())
                .filter(installed -> name.equals(installed.getSymbolicName()))
                .findFirst()
                .orElseThrow(() -> new BundleException(name + " is not installed"));
    }

    /** Logs until the product's queue drops a line. Calls alone would take minutes to fill it. */
    private String flood(String line) throws BundleException, ReflectiveOperationException {
        Class<?> logs = bundle("org.lisdiscovery.common").loadClass("org.lisdiscovery.common.log.Logs");
        Method getLogger = logs.getMethod("getLogger", String.class);
        Object logger = getLogger.invoke(null, "flood");
        Method info = getLogger.getReturnType().getMethod("info", String.class);
        Method dropped = logs.getMethod("dropped");
        Object before = dropped.invoke(null);
        for (int i = 0; i < MAX_FLOOD && before.equals(dropped.invoke(null)); i++) {
            info.invoke(logger, line);
        }
        return "";
    }

    /** Makes a full collection, and counts what is left by class. */
    private static String histogram() throws JMException {
        return (String) ManagementFactory.getPlatformMBeanServer()
                .invoke(
                        new ObjectName("com.sun.management:type=DiagnosticCommand"),
                        "gcClassHistogram",
                        new Object[] {new String[0]},
                        new String[] {String[].class.getName()});
    }
}
