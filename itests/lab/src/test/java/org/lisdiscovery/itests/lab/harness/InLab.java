package org.lisdiscovery.itests.lab.harness;

import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Gives a test class one {@link Lab}, as a parameter of any of its methods. After the last test, all that runs in it is
 * ended. A failure prints the ends of the logs, which stay in {@code target/lab/CLASS}.
 */
@Inherited
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@ExtendWith(LabExtension.class)
public @interface InLab {
    /** Variables for {@code homenet up}, such as {@code NAPTR6=none}. */
    String[] value() default {};
}
