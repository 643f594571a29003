package org.lisdiscovery.examples.jain;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.lisdiscovery.api.sip.Role;

/** None of the stack is ours: javax.sip comes from OpenTelecoms' bundle, and the implementation from Jitsi's. */
class JitsiStackIT extends Calls {
    @BeforeAll
    void start(@TempDir Path bundles) throws Exception {
        Felix.writeFragment(bundles);
        felix = new Felix(bundles, true, Role.values(), "sip-api-1.2", "sdp-api", "jain-sip-ri-ossonly", "reload4j");
    }
}
