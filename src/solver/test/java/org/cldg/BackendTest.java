package org.cldg;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs {@link BackendChecks} in JVMs of their own, since the backend and the vector width are fixed for a JVM. */
class BackendTest {
    private static final String MODULE = "--add-modules=jdk.incubator.vector";

    /** Without this flag a short run would stay on the scalar forms, and prove nothing about the vector ones. */
    private static final String ALWAYS_VECTOR = "-Dcldg.warmup=false";

    private static String fork(String check, String... flags) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(flags));
        command.add(0, Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), BackendChecks.class.getName()));
        command.addAll(List.of(check.split(" ")));
        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        String printed = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertEquals(0, process.waitFor(), printed);
        return printed;
    }

    @Test
    void vectorAndScalarKernelsGiveTheSameBits() throws IOException, InterruptedException {
        assertSameBits(512);
    }

    @Tag("long")
    @ParameterizedTest
    @ValueSource(ints = {128, 256})
    void soDoNarrowerVectors(int bits) throws IOException, InterruptedException {
        assertSameBits(bits);
    }

    /** A processor without vectors this wide runs its widest. */
    private static void assertSameBits(int bits) throws IOException, InterruptedException {
        String printed = fork("agree", MODULE, ALWAYS_VECTOR, "-XX:MaxVectorSize=" + bits / Byte.SIZE);
        assertTrue(printed.contains("agree at " + Math.min(bits, Backend.vectorBits()) + " bits"), printed);
    }

    @Tag("long")
    @Test
    void aWarmStepAllocatesNextToNothingAtEveryDegree() throws IOException, InterruptedException {
        String printed = fork("allocation 0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15", MODULE, ALWAYS_VECTOR);
        assertTrue(printed.contains("degree 15 is warm"), printed);
    }

    @Tag("long")
    @Test
    void norDoesAFourierStep() throws IOException, InterruptedException {
        assertTrue(fork("fourier", MODULE, ALWAYS_VECTOR).contains("the Fourier steps are warm"));
    }

    @Test
    void aNewJvmReachesTheVectorKernelsWithNoFlagButTheModule() throws IOException, InterruptedException {
        assertTrue(fork("cold", MODULE).contains("all reach the vector kernels"));
    }

    @Tag("long")
    @Test
    void kernelsThatNeverCompileAreGivenUpWithAWarning() throws IOException, InterruptedException {
        String printed = fork("uncompiled", MODULE, "-XX:CompileCommand=exclude,*Simd*::*");
        assertTrue(printed.contains("the vector kernels do not compile"), printed);
    }

    @ParameterizedTest
    @CsvSource({
        "-Dno.module, --add-modules",
        "-XX:TieredStopAtLevel=1, C2",
        "-XX:-UseFMA, fused multiply-add",
        "-XX:-EnableVectorSupport, EnableVectorSupport",
    })
    void aJvmWithoutFastVectorsGetsTheScalarBackendAndOneWarning(String flag, String cause)
            throws IOException, InterruptedException {
        String printed = flag.startsWith("-D")
                ? fork("fallback")
                : fork("fallback", MODULE, "-XX:+UnlockExperimentalVMOptions", flag);
        assertTrue(printed.contains("using the scalar backend") && printed.contains(cause), printed);
    }
}
