/** Made-up calls after the start, so that a call storm finds compiled code. */
@NullMarked
package org.lisdiscovery.rehearsal.internal;

import org.jspecify.annotations.NullMarked;
