package org.lisdiscovery.embedded.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * What a builder asks for. Bundles are named by their artifact.
 *
 * @param sourceBundles those that start before the locator, so that its first lookup has them
 * @param serviceBundles those that start after it
 * @param optionalBundles those of every part, started or not
 */
public record Plan(
        List<String> sourceBundles,
        List<String> serviceBundles,
        List<String> optionalBundles,
        ConfigSources config,
        Optional<Path> pluginDirectory,
        List<Service> services,
        boolean watch) {}
