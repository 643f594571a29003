package org.lisdiscovery.examples.jain;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.lisdiscovery.api.sip.Role;

/** javax.sip comes from lis-jain-sip. */
class ReferenceStackIT extends Calls {
    @BeforeAll
    void start(@TempDir Path bundles) throws Exception {
        felix = new Felix(bundles, true, Role.values(), "lis-jain-sip");
    }
}
