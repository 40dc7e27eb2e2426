package org.cldg.io.input;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.cldg.batch.BatchFolder;
import org.cldg.io.text.BadInputException;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SampledTermTest {
    @TempDir
    Path folder;

    private static Case withPotential(DoubleUnaryOperator potential) {
        CaseDraft draft = new CaseDraft("soliton");
        draft.setFunction(
                CaseDraft.TOP,
                "potential",
                (x, t) -> Arrays.stream(x).map(potential).toArray());
        return draft.buildToStore(Assertions::fail);
    }

    private Case stored(DoubleUnaryOperator potential) throws IOException {
        withPotential(potential).writeTo(folder);
        return Case.load(folder.resolve("case.toml").toString(), Map.of(), Map.of());
    }

    @Test
    void theFingerprintFollowsTheSamples() throws IOException {
        String fingerprint = stored(Math::cos).fingerprint();
        assertEquals(withPotential(Math::cos).fingerprint(), fingerprint);
        assertNotEquals(stored(Math::sin).fingerprint(), fingerprint);
    }

    @Test
    void realSamplesConserveEnergyAndNeedVersionThree() throws IOException {
        Case problem = stored(x -> Math.abs(x - 0.3) < 0.01 ? 5 : 0);
        assertTrue(problem.conservesEnergy());
        assertTrue(problem.toToml().startsWith("version = 3\n"));
    }

    @Test
    void aFormulaDisplacesTheSamples() throws IOException {
        assertEquals(
                Case.load("soliton", Map.of("potential", "x"), Map.of()).toToml(),
                stored(Math::cos).with("potential", "x").toToml());
    }

    @Test
    void aDomainBeyondTheSamplesIsRefused() throws IOException {
        Case problem = stored(Math::cos);
        String message = assertThrows(BadInputException.class, () -> problem.with("domain", "-99, 99"))
                .getMessage();
        assertTrue(
                String.valueOf(message).contains("but the domain is [-99, 99]; give samples for the whole"), message);
    }

    @Test
    void theSamplesAreErasedWithTheirCase() throws IOException {
        Path member = Files.createDirectory(folder.resolve("member"));
        withPotential(Math::cos).writeTo(member);
        BatchFolder.eraseCase(member);
        assertFalse(Files.exists(member));
    }
}
