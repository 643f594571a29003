package org.lisdiscovery.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.InetAddress;
import java.util.List;
import org.junit.jupiter.api.Test;

class TargetTest {
    @Test
    void detailsAddUpAndStayOutOfToString() {
        Target caller = Target.caller(InetAddress.getLoopbackAddress());
        MacAddress mac = MacAddress.parse("020000aa0102");
        MacAddress bssid = MacAddress.parse("020000aa0103");
        Target.SwitchPort port = new Target.SwitchPort("core", "Gi1/0/7");
        Target.User user = new Target.User("sip:ann@voice.example", false);

        Target phone =
                caller.withMac(mac).withAccessPoint(bssid).withSwitchPort(port).withUser(user);

        assertThat(phone)
                .isEqualTo(caller.withUser(user)
                        .withSwitchPort(port)
                        .withAccessPoint(bssid)
                        .withMac(mac));
        assertThat(phone.mac()).contains(mac);
        assertThat(phone.accessPoint()).contains(bssid);
        assertThat(phone.switchPort()).contains(port);
        assertThat(phone).hasToString(caller.toString());
        assertThat(phone.withoutDetails()).isEqualTo(caller);
        assertThat(Target.thisHost().withMac(mac)).isEqualTo(Target.thisHost());
    }

    @Test
    void macAddressIsReadInEveryUsualSpelling() {
        for (String text : List.of("02:00:00:aa:01:02", "02-00-00-AA-01-02", "0200.00aa.0102", "020000AA0102")) {
            assertThat(MacAddress.parse(text)).hasToString("02:00:00:aa:01:02");
        }
        for (String text : List.of("", "02:00:00:aa:01", "02:00:00:aa:01:*", "02:00:00:aa:01:02:03")) {
            assertThatThrownBy(() -> MacAddress.parse(text)).hasMessageContaining("twelve hexadecimal digits");
        }
    }
}
