/** The {@code lis} command. Its command line is the interface; none of these classes is. */
@NullMarked
package org.lisdiscovery.cli;

import org.jspecify.annotations.NullMarked;
