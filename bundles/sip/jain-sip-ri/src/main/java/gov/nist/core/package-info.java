/** Two classes that take the place of jain-sip-ri's own, which need log4j and write whole messages to the log. */
@NullMarked
package gov.nist.core;

import org.jspecify.annotations.NullMarked;
