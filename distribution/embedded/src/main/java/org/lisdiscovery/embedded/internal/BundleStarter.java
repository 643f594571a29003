package org.lisdiscovery.embedded.internal;

import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.lisdiscovery.common.concurrent.Failures;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleException;
import org.osgi.framework.wiring.BundleRevision;
import org.osgi.framework.wiring.FrameworkWiring;
import org.osgi.resource.Namespace;
import org.osgi.resource.Requirement;

/** Starts a bundle, or says in plain words why it cannot. */
final class BundleStarter {
    private static final Pattern PACKAGE = Pattern.compile(
            "\\(osgi\\.wiring\\.package=([^)]+)\\)" + "(?:\\(version>=([^)]+)\\))?(?:\\(!\\(version>=([^)]+)\\)\\))?");
    private static final Pattern JAVA = Pattern.compile("\\(osgi\\.ee=JavaSE\\)\\(version=([^)]+)\\)");

    private BundleStarter() {}

    /** Starts the bundle, or throws an {@link IllegalStateException} whose message begins with {@code name}. */
    static void start(Bundle bundle, String name, FrameworkWiring wiring) {
        BundleRevision revision = bundle.adapt(BundleRevision.class);
        if ((revision.getTypes() & BundleRevision.TYPE_FRAGMENT) != 0) {
            return;
        }
        try {
            bundle.start(Bundle.START_TRANSIENT);
        } catch (BundleException e) {
            throw new IllegalStateException(name + " cannot start: " + cause(e, revision, wiring), e);
        }
    }

    private static String cause(BundleException failure, BundleRevision revision, FrameworkWiring wiring) {
        List<Requirement> missing = revision.getRequirements(null).stream()
                .filter(BundleStarter::isNeededToResolve)
                .filter(requirement -> wiring.findProviders(requirement).isEmpty())
                .toList();
        if (!missing.isEmpty()) {
            return "it needs " + missing.stream().map(BundleStarter::describe).collect(Collectors.joining(" and "))
                    + ", which nothing here provides";
        }
        Throwable cause = failure.getCause();
        return failure.getType() == BundleException.ACTIVATOR_ERROR && cause != null
                ? "its activator failed with " + cause
                : Failures.describe(failure);
    }

    private static boolean isNeededToResolve(Requirement requirement) {
        Map<String, String> directives = requirement.getDirectives();
        return directives.getOrDefault("resolution", "mandatory").equals(Namespace.RESOLUTION_MANDATORY)
                && directives.getOrDefault("effective", "resolve").equals(Namespace.EFFECTIVE_RESOLVE);
    }

    private static String describe(Requirement requirement) {
        String filter = requirement.getDirectives().getOrDefault("filter", "");
        Matcher imported = PACKAGE.matcher(filter);
        if (imported.find()) {
            return "the package " + imported.group(1)
                    + (imported.group(2) == null ? "" : " from version " + imported.group(2))
                    + (imported.group(3) == null ? "" : " to before " + imported.group(3));
        }
        Matcher java = JAVA.matcher(filter);
        return java.find() ? "Java " + java.group(1) : requirement.getNamespace() + " " + filter;
    }
}
