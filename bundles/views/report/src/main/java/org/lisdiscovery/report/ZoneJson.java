package org.lisdiscovery.report;

import com.grack.nanojson.JsonStringWriter;
import com.grack.nanojson.JsonWriter;
import java.util.List;
import org.lisdiscovery.api.zone.ZoneReport;
import org.lisdiscovery.common.net.IpAddresses;

/** The results of the zone tools for programs, each as one object on one line. Keys are never renamed. */
public final class ZoneJson {
    private ZoneJson() {}

    public static String ofRecords(List<String> lines) {
        return JsonWriter.string().object().array("records", lines).end().done();
    }

    public static String of(ZoneReport report) {
        JsonStringWriter json = JsonWriter.string()
                .object()
                .value("network", report.network())
                .value("sound", report.isSound())
                .value("names", report.names())
                .value("sampled", report.sampled())
                .array("ranges");
        for (ZoneReport.Range range : report.ranges()) {
            json.object()
                    .value("first", IpAddresses.format(range.first()))
                    .value("last", IpAddresses.format(range.last()))
                    .value("state", ReportJson.word(range.state()))
                    .array("lis", range.lis())
                    .end();
        }
        json.end().array("findings");
        for (ZoneReport.Finding finding : report.findings()) {
            json.object()
                    .value("severity", ReportJson.word(finding.severity()))
                    .value("kind", finding.kind())
                    .value("subject", finding.subject())
                    .value("text", finding.text())
                    .end();
        }
        return json.end().end().done();
    }
}
