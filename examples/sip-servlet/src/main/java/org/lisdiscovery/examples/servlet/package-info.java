/** A proxy for a SIP Servlet container, as an example of the neutral API on any stack. */
@NullMarked
package org.lisdiscovery.examples.servlet;

import org.jspecify.annotations.NullMarked;
