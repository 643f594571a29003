package org.lisdiscovery.embedded.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * The bundles, configuration and services that a suite starts with. Bundles are named by their artifact.
 *
 * @param sourceBundles the bundles that start before the locator, so that its first lookup has them
 * @param serviceBundles the bundles that start after the locator
 * @param optionalBundles the bundles of every part, started or not
 */
public record StartPlan(
        List<String> sourceBundles,
        List<String> serviceBundles,
        List<String> optionalBundles,
        ConfigSources config,
        Optional<Path> pluginDirectory,
        List<ApplicationService> services,
        boolean watch) {}
