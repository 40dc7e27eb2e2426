package org.cldg;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.GeneralCodingRules.NO_CLASSES_SHOULD_ACCESS_STANDARD_STREAMS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class LayersTest {
    private static final JavaClasses LIBRARY = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.cldg");

    /** Each package may use only those after it. */
    private static final List<String> TOP_DOWN = Stream.of(
                    ".study",
                    "",
                    ".run",
                    ".choice",
                    ".fourier",
                    ".fourier.step",
                    ".fourier.term",
                    ".fourier.grid",
                    ".fourier.kernel",
                    ".dg",
                    ".dg.ground",
                    ".dg.fixed",
                    ".dg.adaptive",
                    ".dg.field",
                    ".dg.tree",
                    ".dg.step",
                    ".dg.resolvent",
                    ".dg.term",
                    ".dg.space",
                    ".dg.kernel",
                    ".simd",
                    ".storage",
                    ".parallel",
                    ".observe",
                    ".adjoint",
                    ".watch",
                    ".features",
                    ".method",
                    ".quadrature",
                    ".warning",
                    ".problem",
                    ".archive",
                    ".model")
            .map(name -> "org.cldg" + name)
            .toList();

    private static final String[] OF_ANY_METHOD = {
        "org.cldg.run",
        "org.cldg.method",
        "org.cldg.observe",
        "org.cldg.adjoint",
        "org.cldg.watch",
        "org.cldg.features",
        "org.cldg.study"
    };

    @Test
    void everyPackageHasItsPlace() {
        assertEquals(
                Set.copyOf(TOP_DOWN),
                LIBRARY.stream().map(JavaClass::getPackageName).collect(Collectors.toSet()));
    }

    @Test
    void dependenciesPointDown() {
        for (int place = 1; place < TOP_DOWN.size(); place++) {
            noClasses()
                    .that()
                    .resideInAPackage(TOP_DOWN.get(place))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(TOP_DOWN.subList(0, place).toArray(String[]::new))
                    .check(LIBRARY);
        }
    }

    /** The compiler copies constants, and drops Javadoc, so the classes alone do not show every import. */
    @Test
    void importsPointDown() throws IOException {
        Pattern imported = Pattern.compile("^import (?:static )?(org\\.cldg[.a-z]*)\\.[A-Z]", Pattern.MULTILINE);
        for (String name : TOP_DOWN) {
            try (Stream<Path> files = Files.list(Path.of("main/java", name.split("\\.")))) {
                for (Path file : files.filter(Files::isRegularFile).toList()) {
                    imported.matcher(Files.readString(file)).results().forEach(used -> {
                        assertTrue(
                                TOP_DOWN.indexOf(used.group(1)) >= TOP_DOWN.indexOf(name), file + ": " + used.group(1));
                        assertFalse(
                                List.of(OF_ANY_METHOD).contains(name)
                                        && used.group(1).startsWith("org.cldg.dg"),
                                file.toString());
                    });
                }
            }
        }
    }

    @Test
    void runsKnowNothingOfAMethod() {
        noClasses()
                .that()
                .resideInAnyPackage(OF_ANY_METHOD)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.cldg.dg..", "org.cldg.fourier..", "org.cldg.simd", "org.cldg.storage")
                .check(LIBRARY);
    }

    @Test
    void theRootHoldsOnlyPublicTypes() {
        classes()
                .that()
                .resideInAPackage("org.cldg")
                .and()
                .areTopLevelClasses()
                .and()
                .doNotHaveSimpleName("package-info")
                .should()
                .bePublic()
                .check(LIBRARY);
    }

    @Test
    void onlyTheKernelsNeedTheVectorModule() {
        noClasses()
                .that()
                .resideOutsideOfPackages("org.cldg.simd", "org.cldg.dg.kernel", "org.cldg.fourier.kernel")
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
