package org.lisdiscovery.itests.containers;

import java.util.List;
import java.util.stream.Stream;
import org.osgi.framework.Bundle;
import org.osgi.service.component.runtime.ServiceComponentRuntime;
import org.osgi.service.component.runtime.dto.ComponentConfigurationDTO;
import org.osgi.service.component.runtime.dto.ComponentDescriptionDTO;

/** Asks Declarative Services about the suite's components. */
final class Components {
    private Components() {}

    /** Returns those that are not satisfied or have failed, each with the cause. */
    static List<String> inTrouble(Suite suite) {
        ServiceComponentRuntime runtime = suite.service(ServiceComponentRuntime.class);
        return runtime.getComponentDescriptionDTOs(suite.bundles().toArray(Bundle[]::new)).stream()
                .flatMap(description -> troubles(runtime, description))
                .toList();
    }

    private static Stream<String> troubles(ServiceComponentRuntime runtime, ComponentDescriptionDTO description) {
        var instances = runtime.getComponentConfigurationDTOs(description);
        // A factory has no instance until somebody writes a configuration for one.
        if (instances.isEmpty() && !description.configurationPolicy.equals("require")) {
            return Stream.of(description.name + " has no instance");
        }
        return instances.stream()
                .filter(instance -> instance.state != ComponentConfigurationDTO.ACTIVE
                        && instance.state != ComponentConfigurationDTO.SATISFIED)
                .map(instance -> description.name + " lacks " + List.of(instance.unsatisfiedReferences) + ", failure: "
                        + instance.failure);
    }
}
