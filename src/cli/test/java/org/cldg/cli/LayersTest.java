package org.cldg.cli;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.GeneralCodingRules.ACCESS_STANDARD_STREAMS;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class LayersTest {
    private static final String[] TOP_DOWN = {
        "org.cldg.cli..",
        "org.cldg.python..",
        "org.cldg.batch..",
        "org.cldg.io.result..",
        "org.cldg.io.input..",
        "org.cldg.optics..",
        "org.cldg.io.samples..",
        "org.cldg.io.text..",
        "org.cldg.report..",
        "org.cldg.formula.."
    };

    private static final JavaClasses PROGRAM = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages(
                    "org.cldg.cli",
                    "org.cldg.python",
                    "org.cldg.batch",
                    "org.cldg.io",
                    "org.cldg.optics",
                    "org.cldg.report",
                    "org.cldg.formula");

    @Test
    void dependenciesPointDown() {
        for (int layer = 1; layer < TOP_DOWN.length; layer++) {
            noClasses()
                    .that()
                    .resideInAPackage(TOP_DOWN[layer])
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(Arrays.copyOf(TOP_DOWN, layer))
                    .check(PROGRAM);
        }
        slices().matching("org.cldg.(**)").should().beFreeOfCycles().check(PROGRAM);
    }

    @Test
    void theProgramUsesOnlyThePublicLibraryAndItsWaysToStoreWordAndIntegrate() {
        List<String> allowed = new ArrayList<>(List.of(
                "org.cldg",
                "org.cldg.model",
                "org.cldg.study",
                "org.cldg.archive",
                "org.cldg.warning",
                "org.cldg.quadrature"));
        allowed.addAll(List.of(TOP_DOWN));
        noClasses()
                .should()
                .dependOnClassesThat(
                        resideInAPackage("org.cldg..").and(resideOutsideOfPackages(allowed.toArray(String[]::new))))
                .check(PROGRAM);
    }

    @Test
    void noTwoClassesShareAName() {
        Map<String, String> seen = new HashMap<>();
        for (JavaClass type : new ClassFileImporter()
                .withImportOption(new ImportOption.DoNotIncludeTests())
                .importPackages("org.cldg")) {
            if (type.isTopLevelClass() && !type.getSimpleName().equals("package-info")) {
                assertNull(seen.put(type.getSimpleName(), type.getName()), type.getName());
            }
        }
        assertTrue(seen.containsKey("Solver") && seen.containsKey("Main"));
    }

    @Test
    void onlyTheCommandsPrint() {
        noClasses()
                .that()
                .resideOutsideOfPackage("org.cldg.cli")
                .should(ACCESS_STANDARD_STREAMS)
                .check(PROGRAM);
    }
}
