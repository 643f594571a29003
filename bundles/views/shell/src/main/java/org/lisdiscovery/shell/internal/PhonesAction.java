package org.lisdiscovery.shell.internal;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toCollection;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.TreeMap;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.apache.karaf.shell.support.table.ShellTable;
import org.lisdiscovery.common.config.Settings;
import org.lisdiscovery.report.Terminal;
import org.lisdiscovery.status.PhoneList;

/** {@code lis:phones}: lists the registered phones that an emergency call would not locate. */
@Service
@Command(
        scope = "lis",
        name = "phones",
        description = "Lists the registered phones that would get no location or only the default.")
public final class PhonesAction extends TableAction {
    @Option(name = "-n", aliases = "--count", description = "How many phones to list at most.")
    int count = 50;

    private final List<String> footer = new ArrayList<>();

    @Override
    void fill(ShellTable table) {
        PhoneList list = status.phones(Settings.inRange("--count", count, 1, 10_000));
        table.column("User");
        table.column("Address");
        table.column("User-Agent");
        table.column("Carries");
        table.column("Reason");
        list.phones()
                .forEach(phone -> table.addRow()
                        .addContent(
                                Terminal.line(phone.user()),
                                phone.address().orElse("unknown"),
                                Terminal.line(phone.userAgent()),
                                phone.carries(),
                                Terminal.line(phone.reason())));
        footer.addAll(List.of("", list.summary()));
        // Phones behind one address need one row between them.
        list.phones().stream()
                .filter(phone -> phone.row().isPresent())
                .collect(groupingBy(
                        phone -> phone.header().orElseThrow(),
                        TreeMap::new,
                        mapping(phone -> phone.row().orElseThrow(), toCollection(LinkedHashSet::new))))
                .forEach((header, rows) -> {
                    footer.addAll(List.of("", "Fill in the addresses, and add the rows to the places file:", header));
                    footer.addAll(rows);
                });
    }

    @Override
    void conclude() {
        footer.forEach(System.out::println);
    }
}
