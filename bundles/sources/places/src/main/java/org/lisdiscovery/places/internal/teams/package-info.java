/** The CSV exports of the Microsoft Teams PowerShell module. */
@NullMarked
package org.lisdiscovery.places.internal.teams;

import org.jspecify.annotations.NullMarked;
