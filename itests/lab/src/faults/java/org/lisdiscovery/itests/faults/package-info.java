/** The fault run: a program that {@code FaultsIT} starts in a network namespace, and that asserts what it sees. */
package org.lisdiscovery.itests.faults;
