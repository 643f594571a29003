/** A plain Java application on the one dependency lis-embedded. */
@NullMarked
package org.lisdiscovery.examples.plain;

import org.jspecify.annotations.NullMarked;
