/** Made-up calls through private copies of the services, which make the JVM load and compile the real ones. */
@NullMarked
package org.lisdiscovery.warmup.internal;

import org.jspecify.annotations.NullMarked;
