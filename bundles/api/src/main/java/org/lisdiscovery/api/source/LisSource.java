package org.lisdiscovery.api.source;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.osgi.service.component.annotations.ComponentPropertyType;

/**
 * The service properties of an {@link AddressSource}, a {@link DomainSource} or a {@link LocationSource}. Without
 * Declarative Services, set {@code lis.source.name}, {@code lis.source.proximity} and {@code lis.source.fallback} as
 * strings.
 */
@ComponentPropertyType
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.TYPE)
public @interface LisSource {
    /** What the property names start with. */
    String PREFIX_ = "lis.source.";

    /** Returns the name that reports show and that operators select the source by: one lower-case word. */
    String name();

    /** Returns an address source's place in the order. Equals go by service ranking, then by name. */
    Proximity proximity() default Proximity.GATEWAY;

    /** Returns whether a location source's answer counts only when neither the site nor a LIS gives a location. */
    boolean fallback() default false;
}
