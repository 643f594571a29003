/** Karaf's shell makes an action for each command line, and fills in its options and services. */
@NullMarked
package org.lisdiscovery.shell.internal;

import org.jspecify.annotations.NullMarked;
