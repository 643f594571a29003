package org.lisdiscovery.spi;

import java.util.Optional;
import org.osgi.annotation.versioning.ProviderType;

/** The state of the database that locates callers. Reading it sends no query. */
@ProviderType
@FunctionalInterface
public interface DatabaseStatus {
    /** Returns the result of the latest background check, or nothing while no database is configured. */
    Optional<DatabaseCheck> latestCheck();

    /**
     * The result of a check.
     *
     * @param server the database's name, without its password
     * @param fault why the query failed, if it did
     */
    record DatabaseCheck(String server, Optional<String> fault) {}
}
