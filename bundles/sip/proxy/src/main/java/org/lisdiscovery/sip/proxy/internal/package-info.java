/** The proxy as a component: its configuration, its life cycle and its readiness. */
@NullMarked
package org.lisdiscovery.sip.proxy.internal;

import org.jspecify.annotations.NullMarked;
