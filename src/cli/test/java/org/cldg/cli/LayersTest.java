package org.cldg.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.GeneralCodingRules.ACCESS_STANDARD_STREAMS;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class LayersTest {
    private static final String[] TOP_DOWN = {
        "org.cldg.cli..",
        "org.cldg.python..",
        "org.cldg.batch..",
        "org.cldg.io..",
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
    void theProgramUsesOnlyThePublicLibrary() {
        noClasses()
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.cldg.[step|space|kernel|parallel|element]..")
                .check(PROGRAM);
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
