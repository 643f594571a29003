/**
 * Drives real processes in the network namespaces of {@code scripts/homenet}. Start with {@link
 * org.lisdiscovery.itests.lab.harness.InLab}. The test's own JVM is outside the lab and opens no socket: it learns all
 * from exit statuses and logs.
 */
package org.lisdiscovery.itests.lab.harness;
