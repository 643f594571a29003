package org.lisdiscovery.cli;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.lisdiscovery.common.net.HostPort;
import org.lisdiscovery.common.net.IpAddresses;
import org.lisdiscovery.common.sip.DialPlan;
import org.lisdiscovery.embedded.LisSuite;
import org.lisdiscovery.embedded.StartException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Shows an emergency call without sending it, or places a real call to a test number. */
@Command(
        name = "call",
        description = "Calls a test number through a running proxy, or shows the INVITE of an emergency call without"
                + " sending it. It takes the options of 'lis proxy'.")
final class CallCommand implements Callable<Integer> {
    /** The numbers that every mobile phone takes for emergencies. No option makes one of them a test. */
    private static final DialPlan NEVER_A_TEST =
            new DialPlan(DialPlan.dialStrings("112 911 000 08 110 999 118 119"), List.of("9", "0"));

    private final Console console;

    @Parameters(
            paramLabel = "NUMBER",
            arity = "0..1",
            description = "What is dialled: a number such as 933, or a service URN. A dry run dials the first of"
                    + " dial.strings without one, and takes an IP address here as --from.")
    String number = "";

    @Option(names = "--dry-run", description = "Prints the INVITE as it would leave. Sends no call and no alert.")
    boolean dryRun;

    @Option(
            names = "--proxy",
            paramLabel = "HOST:PORT",
            description = "The running proxy, on UDP. The call is real, so NUMBER must be a --test-number, one of"
                    + " test.dial.strings, or urn:service:test.sos.")
    @Nullable
    String through;

    @Mixin
    PhoneOptions phone = new PhoneOptions();

    @Mixin
    ProxyOptions proxy = new ProxyOptions();

    CallCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() throws StartException, InterruptedException {
        if (dryRun == (through != null)) {
            throw new UsageException("give either --dry-run, or --proxy HOST:PORT for a real call to a test number");
        }
        LisSuite.Builder builder = proxy.builder().watch(false);
        Map<String, String> keys = builder.settings(Pid.SIP);
        if (dryRun && phone.from == null && IpAddresses.tryParse(number).isPresent()) {
            phone.from = number;
            number = "";
        }
        if (dryRun && number.isEmpty()) {
            number = firstDialString(keys);
        }
        if (!number.matches("\\+?[0-9*#]{1,32}|urn:service:[a-z0-9.-]{1,100}")) {
            throw new UsageException("NUMBER: give a number such as 933, or a URN such as urn:service:test.sos");
        }
        if (through == null) {
            return new DryRun(proxy, phone, console).print(builder, number);
        }
        requireTest(keys);
        HostPort server = UsageException.parse("--proxy", through, HostPort::parse);
        return new LiveCall(phone, console).place(server, number, PhoneOptions.callerHeader(keys));
    }

    private static String firstDialString(Map<String, String> keys) {
        return HostSettings.items(keys, "dial.strings").stream()
                .map(item -> item.replaceAll("=.*|[-.()]", ""))
                .findFirst()
                .orElse(keys.containsKey("dial.strings") ? "urn:service:sos" : "911");
    }

    private void requireTest(Map<String, String> keys) {
        if (DialPlan.isTest(number)) {
            return;
        }
        List<String> prefixes = HostSettings.items(keys, "dial.prefixes");
        DialPlan real = UsageException.parse(
                "dial.strings",
                String.join(" ", HostSettings.items(keys, "dial.strings")),
                items -> new DialPlan(DialPlan.dialStrings(items), prefixes));
        Set<String> tests = Set.copyOf(HostSettings.items(keys, "test.dial.strings"));
        String uri = number.startsWith("urn:") ? number : "tel:" + number;
        if (NEVER_A_TEST.isEmergency(uri) || real.isEmergency(uri)) {
            throw new UsageException(number + " is an emergency number, and is never called. See it with --dry-run.");
        }
        if (!tests.contains(number)) {
            throw new UsageException(number + " is not a test number. If your carrier answers it as one, give"
                    + " --test-number " + number + " to the proxy and here, or the --config that lists it.");
        }
    }
}
