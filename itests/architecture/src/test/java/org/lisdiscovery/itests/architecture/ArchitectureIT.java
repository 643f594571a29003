package org.lisdiscovery.itests.architecture;

import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The rules of {@code docs/architecture.md}, checked on the compiled bundles. */
class ArchitectureIT {
    private static final Path ROOT = Path.of(System.getProperty("lis.root")).normalize();
    private static final Path BUNDLES = ROOT.resolve("bundles");

    /** For each folder of {@code bundles/}, the other folders that it may use. */
    private static final Map<String, Set<String>> MAY_USE = Map.of(
            "api", Set.of(),
            "support", Set.of("api"),
            "discovery", Set.of("api", "support"),
            "sources", Set.of("api", "support", "discovery"),
            "sip", Set.of("api", "support", "discovery"),
            "alerts", Set.of("api", "support"),
            "views", Set.of("api", "support", "discovery"));

    /** The directory of each class's bundle, relative to {@code bundles/}. */
    private static final Map<JavaClass, Path> BUNDLE_OF = new HashMap<>();

    private static JavaClasses classes;

    @BeforeAll
    static void importTheBundles() throws IOException {
        List<Path> bundles;
        try (Stream<Path> directories = Files.walk(BUNDLES, 2)) {
            bundles = directories
                    .filter(each -> Files.isDirectory(each.resolve("src/main/java")))
                    .toList();
        }
        classes = new ClassFileImporter()
                .withImportOption(location -> location.contains("/target/classes/org/lisdiscovery/"))
                .importPaths(bundles.stream()
                        .map(each -> each.resolve("target/classes"))
                        .toList());
        for (JavaClass type : classes) {
            Path file = Path.of(type.getSource().orElseThrow().getUri());
            bundles.stream()
                    .filter(file::startsWith)
                    .forEach(bundle -> BUNDLE_OF.put(type, BUNDLES.relativize(bundle)));
        }
        assertThat(BUNDLE_OF.values().stream().map(ArchitectureIT::group).distinct())
                .containsExactlyInAnyOrderElementsOf(MAY_USE.keySet());
    }

    @Test
    void theArrowsBetweenGroupsPointOneWay() {
        assertThat(usesOfOtherBundles((user, used) -> !group(user).equals(group(BUNDLE_OF.get(used)))
                        && !MAY_USE.get(group(user)).contains(group(BUNDLE_OF.get(used)))))
                .isEmpty();
    }

    @Test
    void noBundleUsesAnothersInternalPackage() {
        assertThat(usesOfOtherBundles((user, used) -> used.getName().contains(".internal.")))
                .isEmpty();
    }

    @Test
    void bundlesFormNoCycle() {
        SliceAssignment byBundle = new SliceAssignment() {
            @Override
            public SliceIdentifier getIdentifierOf(JavaClass type) {
                Path bundle = BUNDLE_OF.get(type);
                return bundle == null ? SliceIdentifier.ignore() : SliceIdentifier.of(bundle.toString());
            }

            @Override
            public String getDescription() {
                return "bundles";
            }
        };
        SlicesRuleDefinition.slices()
                .assignedFrom(byBundle)
                .should()
                .beFreeOfCycles()
                .check(classes);
    }

    @Test
    void noTwoClassesShareAName() throws IOException {
        try (Stream<Path> files = Stream.concat(Files.walk(BUNDLES), Files.walk(ROOT.resolve("distribution")))) {
            Map<Path, List<Path>> byName = files.map(ROOT::relativize)
                    .filter(file -> file.toString().matches(".*.src.main.java.*\\.java"))
                    .filter(file -> !file.endsWith("package-info.java"))
                    .collect(groupingBy(Path::getFileName));

            assertThat(byName).isNotEmpty();
            assertThat(byName.values()).filteredOn(paths -> paths.size() > 1).isEmpty();
        }
    }

    /** Describes each use of another bundle's class for which the test holds, given the using bundle and that class. */
    private static Stream<String> usesOfOtherBundles(BiPredicate<Path, JavaClass> test) {
        return classes.stream()
                .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                .filter(use -> {
                    Path user = BUNDLE_OF.get(use.getOriginClass());
                    JavaClass used = use.getTargetClass().getBaseComponentType();
                    return !BUNDLE_OF.getOrDefault(used, user).equals(user) && test.test(user, used);
                })
                .map(Dependency::getDescription);
    }

    private static String group(Path bundle) {
        return bundle.getName(0).toString();
    }
}
