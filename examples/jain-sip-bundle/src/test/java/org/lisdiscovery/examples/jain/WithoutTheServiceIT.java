package org.lisdiscovery.examples.jain;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lisdiscovery.api.sip.Role;
import org.lisdiscovery.testkit.TestPhone;

class WithoutTheServiceIT {
    @Test
    void theCallGoesOn(@TempDir Path bundles) throws Exception {
        try (Felix felix = new Felix(bundles, false, new Role[] {Role.PROXY}, "lis-jain-sip");
                TestPhone phone = TestPhone.udp("127.0.0.1", felix.addresses.get(Role.PROXY))) {
            assertThat(phone.call("urn:service:sos").status()).isEqualTo(200);
            assertThat(felix.psap.awaitRequest("INVITE").header("Geolocation")).isEmpty();
        }
    }
}
