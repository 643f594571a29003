package org.lisdiscovery.cli;

import java.util.Set;
import org.lisdiscovery.embedded.LisSuite;
import org.lisdiscovery.embedded.Part;
import org.lisdiscovery.embedded.StartException;

/** Starts the SQL source only when it has work, as loading its driver takes time. */
final class SqlParts {
    private SqlParts() {}

    /** Returns the parts that the configuration needs: none, unless it names a database. */
    static Set<Part> of(LisSuite.Builder suite) throws StartException {
        return suite.settings(Pid.SQL).getOrDefault("url", "").isBlank() ? Set.of() : Set.of(Part.SQL);
    }
}
