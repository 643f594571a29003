package org.lisdiscovery.features;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Element;

/** What karaf:verify does not check. */
class FeatureRepositoryTest {
    private final Element pom = Xml.read(Path.of("pom.xml"));
    private final List<Element> features = Xml.children(Xml.read(Path.of("src/main/feature/feature.xml")), "feature");

    @Test
    void theKarInstallsOnlyTheLocator() {
        assertThat(features)
                .filteredOn(feature -> !feature.getAttribute("install").equals("manual"))
                .extracting(feature -> feature.getAttribute("name"))
                .as("features without install=\"manual\"")
                .containsExactly("lis-locator");
    }

    /** Otherwise Maven could take the bundle from an earlier "mvn install", and its keys would go undocumented. */
    @Test
    void everyBundleOfTheSuiteIsADependencyOfThisModule() {
        List<String> dependencies = Xml.descendants(pom, "dependency").stream()
                .map(dependency -> text(dependency, "artifactId"))
                .toList();
        features.forEach(feature ->
                assertThat(dependencies).as("dependencies in pom.xml").containsAll(ownBundles(feature)));
    }

    @Test
    void aFeatureShipsTheConfigurationOfItsBundles() throws IOException {
        for (Metatype metatype : Metatype.onClassPath()) {
            assertThat(features)
                    .filteredOn(feature -> ownBundles(feature).contains(metatype.artifact()))
                    .flatExtracting(feature -> Xml.descendants(feature, "configfile"))
                    .extracting(file -> file.getAttribute("finalname"))
                    .as("configfile elements of the feature with %s", metatype.artifact())
                    .contains("${karaf.etc}/" + metatype.fileName());
        }
    }

    @Test
    void eachConfigfileIsAttachedFromTheFileOfItsName() {
        Map<String, String> attached = Xml.descendants(pom, "artifact").stream()
                .collect(Collectors.toMap(
                        artifact -> "mvn:org.lisdiscovery/lis-features/${project.version}/" + text(artifact, "type")
                                + "/" + text(artifact, "classifier"),
                        artifact -> text(artifact, "file")));
        assertThat(features)
                .flatExtracting(feature -> Xml.descendants(feature, "configfile"))
                .allSatisfy(file -> assertThat(attached)
                        .as("artifacts attached in pom.xml")
                        .containsEntry(
                                file.getTextContent(),
                                file.getAttribute("finalname").replace("${karaf.etc}", "${etc}")));
    }

    @Test
    void theInstallationPageListsEveryFeature() throws IOException {
        String page = Files.readString(Path.of("../docs/install.md"));
        assertThat(features)
                .filteredOn(feature -> !feature.getAttribute("hidden").equals("true"))
                .extracting(feature -> feature.getAttribute("name"))
                .as("features that docs/install.md must have a row for")
                .allMatch(name -> page.contains("| `" + name + "` |"));
    }

    private static List<String> ownBundles(Element feature) {
        return Xml.descendants(feature, "bundle").stream()
                .map(bundle -> bundle.getTextContent().split("/"))
                .filter(url -> url[0].equals("mvn:org.lisdiscovery"))
                .map(url -> url[1])
                .toList();
    }

    private static String text(Element parent, String child) {
        return Xml.children(parent, child).get(0).getTextContent();
    }
}
