/** The {@code lis} command. Only its command line is public; these classes may change. */
@NullMarked
package org.lisdiscovery.cli;

import org.jspecify.annotations.NullMarked;
