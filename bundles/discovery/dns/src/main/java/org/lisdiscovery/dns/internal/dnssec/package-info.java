/** DNSSEC validation, on dnsjava's validator. */
@NullMarked
package org.lisdiscovery.dns.internal.dnssec;

import org.jspecify.annotations.NullMarked;
