package org.cldg;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.GeneralCodingRules.NO_CLASSES_SHOULD_ACCESS_STANDARD_STREAMS;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class LayersTest {
    private static final JavaClasses LIBRARY = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.cldg");

    private static final List<List<String>> TOP_DOWN = List.of(
            List.of("org.cldg.study"),
            List.of("org.cldg"),
            List.of("org.cldg.ground"),
            List.of("org.cldg.step", "org.cldg.adapt"),
            List.of("org.cldg.resolvent"),
            List.of("org.cldg.space"),
            List.of("org.cldg.kernel", "org.cldg.parallel"),
            List.of("org.cldg.element", "org.cldg.guard"),
            List.of("org.cldg.model"));

    private static String[] packages(int from, int to) {
        return TOP_DOWN.subList(from, to).stream().flatMap(List::stream).toArray(String[]::new);
    }

    @Test
    void everyPackageHasItsLayer() {
        assertEquals(
                Set.of(packages(0, TOP_DOWN.size())),
                LIBRARY.stream().map(JavaClass::getPackageName).collect(Collectors.toSet()));
    }

    @Test
    void dependenciesPointDown() {
        for (int layer = 1; layer < TOP_DOWN.size(); layer++) {
            noClasses()
                    .that()
                    .resideInAnyPackage(packages(layer, layer + 1))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(packages(0, layer))
                    .check(LIBRARY);
        }
    }

    @Test
    void onlyTheKernelsNeedTheVectorModule() {
        noClasses()
                .that()
                .resideOutsideOfPackage("org.cldg.kernel")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("jdk.incubator.vector")
                .check(LIBRARY);
    }

    @Test
    void theLibraryPrintsNothing() {
        NO_CLASSES_SHOULD_ACCESS_STANDARD_STREAMS.check(LIBRARY);
        noClasses()
                .should()
                .dependOnClassesThat()
                .haveNameMatching("java\\.util\\.logging\\..*|java\\.lang\\.System\\$Logger|java\\.io\\.FileDescriptor")
                .check(LIBRARY);
    }

    @Test
    void noStaticFieldCanBeAssigned() {
        fields().that().areStatic().should().beFinal().check(LIBRARY);
    }
}
