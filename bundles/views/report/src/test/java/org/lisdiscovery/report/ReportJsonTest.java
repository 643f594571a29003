package org.lisdiscovery.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.grack.nanojson.JsonParser;
import com.grack.nanojson.JsonParserException;
import java.net.URI;
import org.junit.jupiter.api.Test;
import org.lisdiscovery.api.CivicElement;
import org.lisdiscovery.api.Outcome;
import org.lisdiscovery.api.Place;
import org.lisdiscovery.api.Report;
import org.lisdiscovery.api.Route;

class ReportJsonTest {
    @Test
    void writesEveryPartOfAReport() {
        Report report = Reports.located("1 Main Street")
                .route(new Route("urn:service:sos", URI.create("sip:psap@example.org"), "lis"))
                .cached(true)
                .build();

        assertThat(ReportJson.of(report)).isEqualTo("""
                {"outcome":"located","target":{"address":null,"port":null,"transport":null},\
                "lis":"https://lis.example/held","domain":"2.0.192.in-addr.arpa.","address":"192.0.2.75",\
                "source":"stun","place":null,"match":null,\
                "summary":"1 Main Street","locationUris":["https://lis.example/loc/x"],\
                "pidf":"<presence a=\\"é\\">\\n<\\/presence>",\
                "route":{"service":"urn:service:sos","uri":"sip:psap@example.org","source":"lis"},\
                "advice":null,"cached":true,"millis":130.0,\
                "addresses":[{"address":"192.0.2.75","source":"upnp"},{"address":"192.0.2.75","source":"stun"}],\
                "steps":[{"step":"source","subject":"dhcp","status":"skipped","result":"not selected","millis":0.0},\
                {"step":"naptr","subject":"75.2.0.192.in-addr.arpa.","status":"absent","result":"no such name",\
                "millis":1.2},\
                {"step":"held","subject":"https://lis.example/held","status":"ok","result":"located","millis":120.0}]}\
                """);
    }

    @Test
    void namesTheLocationSourceAsTheTextDoes() {
        Place lab = Place.builder("Lab").civic(CivicElement.COUNTRY, "US").build();
        Report report = Report.builder(Reports.CALLER, Outcome.LOCATED)
                .place(lab, "map")
                .build();

        assertThat(ReportJson.of(report)).contains("\"source\":\"map\"");
        assertThat(ReportText.conclusion(report)).containsExactly("Found by  map", "Place     Lab");
    }

    @Test
    void keepsEveryKeyWhenThereIsNothing() {
        Report report =
                Report.builder(Reports.CALLER, Outcome.NOT_FOUND).advice("Ask.").build();

        assertThat(ReportJson.of(report)).isEqualTo("""
                {"outcome":"not-found","target":{"address":"2001:db8::1","port":5060,"transport":"udp"},\
                "lis":null,"domain":null,"address":null,"source":null,"place":null,"match":null,\
                "summary":null,"locationUris":[],"pidf":null,\
                "route":null,"advice":"Ask.","cached":false,"millis":0.0,"addresses":[],"steps":[]}\
                """);
    }

    @Test
    void escapesWhatATerminalWouldObeyAndLosesNothing() throws JsonParserException {
        String summary = Reports.HOSTILE + " \"𠮷\" \\";

        String json = ReportJson.of(Reports.located(summary).build());

        assertThat(Terminal.line(json)).isEqualTo(json);
        assertThat(JsonParser.object().from(json).getString("summary")).isEqualTo(summary);
    }
}
