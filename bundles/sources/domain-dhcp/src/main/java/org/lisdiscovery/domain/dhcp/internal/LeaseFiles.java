package org.lisdiscovery.domain.dhcp.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.lisdiscovery.common.concurrent.Failures;
import org.lisdiscovery.common.text.TextFiles;

/**
 * Finds an interface's lease. Only the lease written last counts: clients keep one for each network that they have
 * seen, and many networks give out the same address.
 */
final class LeaseFiles {
    private static final int MAX_ENTRIES = 10_000;
    private static final int MAX_FILES_READ = 64;

    private final List<Path> directories;
    private final Link link;
    private final Family family;
    private final Pattern dhcpcdName;
    private final List<String> problems = new ArrayList<>();

    LeaseFiles(List<Path> directories, Link link, Family family) {
        this.directories = directories;
        this.link = link;
        this.family = family;
        // For a wireless interface, dhcpcd adds the network's name to the file name.
        dhcpcdName = Pattern.compile(
                "(?:dhcpcd-)?" + Pattern.quote(link.name()) + "(?:-.*)?\\.lease" + (family == Family.V6 ? "6" : ""));
    }

    Optional<Found> latest() {
        return directories.stream()
                .flatMap(directory -> candidates(directory).stream())
                .sorted(Comparator.comparing(Candidate::written).reversed())
                .limit(MAX_FILES_READ)
                .flatMap(candidate -> read(candidate).map(lease -> new Found(candidate.file(), lease)).stream())
                .findFirst();
    }

    /** Returns what {@link #latest} could not read. */
    List<String> problems() {
        return List.copyOf(problems);
    }

    private List<Candidate> candidates(Path directory) {
        if (!Files.isDirectory(directory)) {
            return List.of();
        }
        try (Stream<Path> entries = Files.list(directory)) {
            return entries.limit(MAX_ENTRIES)
                    .filter(file -> mayHoldLease(String.valueOf(file.getFileName())) && Files.isRegularFile(file))
                    .map(file -> new Candidate(
                            file, Instant.ofEpochMilli(file.toFile().lastModified())))
                    .toList();
        } catch (IOException | UncheckedIOException e) {
            problems.add(directory + " cannot be listed"
                    + (e instanceof AccessDeniedException ? ": permission denied" : ""));
            return List.of();
        }
    }

    private boolean mayHoldLease(String name) {
        return isDhclients(name) || dhcpcdName.matcher(name).matches() || isState(name);
    }

    private static boolean isDhclients(String name) {
        return name.startsWith("dhclient") && (name.endsWith(".leases") || name.endsWith(".lease"));
    }

    private boolean isState(String name) {
        return name.equals(String.valueOf(link.index()))
                || (name.startsWith("internal-") && name.endsWith("-" + link.name() + ".lease"));
    }

    private Optional<Lease> read(Candidate candidate) {
        String name = String.valueOf(candidate.file().getFileName());
        byte[] bytes;
        try {
            bytes = TextFiles.bytes(candidate.file());
        } catch (IllegalArgumentException e) {
            problems.add(Failures.describe(e));
            return Optional.empty();
        }
        String text = TextFiles.decode(bytes);
        if (isDhclients(name)) {
            return DhclientLeases.last(text, link.name(), family);
        }
        if (isState(name)) {
            return KeyValueLeases.networkManager(text, family)
                    .or(() -> KeyValueLeases.networkd(text, candidate.written()))
                    .filter(lease -> lease.family() == family);
        }
        // dhcpcd stores the server's reply as it came.
        Optional<Lease> lease = family == Family.V4
                ? Dhcp4Message.readAck(bytes).map(ack -> ack.lease(candidate.written()))
                : Dhcp6Message.readReply(bytes).map(reply -> reply.lease(candidate.written()));
        // A damaged file counts as an empty lease, so that an older lease is not used in its place.
        return lease.or(() -> Optional.of(new Lease(family, Map.of(), Names.of(Map.of()))));
    }

    /** A lease, and the file that it is in. */
    record Found(Path file, Lease lease) {}

    private record Candidate(Path file, Instant written) {}
}
