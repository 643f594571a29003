package org.lisdiscovery.itests.lab.harness;

import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ExtensionContext.Namespace;
import org.junit.jupiter.api.extension.ExtensionContext.Store;
import org.junit.jupiter.api.extension.LifecycleMethodExecutionExceptionHandler;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;
import org.junit.jupiter.api.extension.TestWatcher;

/** Does what {@link InLab} promises. JUnit closes the lab with the store that holds it. */
final class LabExtension
        implements BeforeAllCallback,
                BeforeEachCallback,
                ParameterResolver,
                TestWatcher,
                LifecycleMethodExecutionExceptionHandler {

    @Override
    public void beforeAll(ExtensionContext context) {
        Class<?> tests = context.getRequiredTestClass();
        Lab lab = new Lab(tests.getName().substring(tests.getPackageName().length() + 1));
        store(context).put(Lab.class, lab);
        try {
            lab.up(List.of(tests.getAnnotation(InLab.class).value()));
        } catch (AssertionError e) {
            lab.logs().show(Instant.MIN);
            throw e;
        }
    }

    @Override
    public void beforeEach(ExtensionContext context) {
        store(context).put(Instant.class, Instant.now());
        lab(context).logs().note("# " + context.getDisplayName());
    }

    @Override
    public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
        return parameter.getParameter().getType() == Lab.class;
    }

    @Override
    public Lab resolveParameter(ParameterContext parameter, ExtensionContext context) {
        return lab(context);
    }

    @Override
    public void handleBeforeAllMethodExecutionException(ExtensionContext context, Throwable failure) throws Throwable {
        lab(context).logs().show(Instant.MIN);
        throw failure;
    }

    @Override
    public void testFailed(ExtensionContext context, Throwable failure) {
        lab(context).logs().show(store(context).getOrDefault(Instant.class, Instant.class, Instant.MIN));
    }

    private static Lab lab(ExtensionContext context) {
        return store(context).get(Lab.class, Lab.class);
    }

    /** That of the class, since a test's own is closed before the watcher hears of it. */
    private static Store store(ExtensionContext context) {
        return context.getTestMethod().isPresent()
                ? store(context.getParent().orElseThrow())
                : context.getStore(Namespace.create(LabExtension.class));
    }
}
