package org.cldg.batch.slurm;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.cldg.io.input.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Against a stand-in for Slurm. .ci/slurm runs the real one. */
class JobArraysTest {
    private static final Request DEFAULTS = new Request(null, null, null, null, null);
    private static final JobArrays.Program PROGRAM = new JobArrays.Program(List.of("java"), List.of("member"));

    @TempDir
    Path folder;

    private final List<List<String>> submitted = new ArrayList<>();
    private String config = "MaxArraySize            = 1001\nSchedulerParameters     = defer,max_array_tasks=4\n";
    private String queue = "";

    private String slurm(Path directory, List<String> command) throws IOException {
        if (command.get(0).equals("sbatch")) {
            submitted.add(command);
            JobArrays.recordFailure(folder, 0, 3, "no convergence");
            return "17;cluster\n";
        }
        return command.get(0).equals("scontrol") ? config : queue;
    }

    private JobArrays jobs() throws IOException {
        return new JobArrays(this::slurm, folder, message -> {});
    }

    @Test
    void arraysKeepToTheLowerLimitAndEachMemberHasItsReason() throws IOException {
        Map<Integer, JobFailure> failures = jobs().run(List.of(9, 0, 1, 3, 10), DEFAULTS, PROGRAM);
        assertEquals(
                List.of("--array=0-1,3", "--array=1-2"),
                submitted.stream()
                        .flatMap(List::stream)
                        .filter(word -> word.startsWith("--array"))
                        .toList());
        assertEquals(3, failures.get(0).status());
        assertTrue(failures.get(10).getMessage().contains("member-8+2.log"));
    }

    @Test
    void aPercentSignInTheFolderIsNoPatternForSlurm() throws IOException {
        folder = Files.createDirectory(folder.resolve("100%a"));
        Path script = jobs().scripts(List.of(0), DEFAULTS, PROGRAM).get(0);
        assertTrue(Files.readString(script).contains("/100%%a/slurm/member-%a.log"));
    }

    @Test
    void aClusterWithoutArraysIsNamed() {
        config = "MaxArraySize = 0";
        assertThrows(BadInputException.class, () -> jobs().run(List.of(0), DEFAULTS, PROGRAM));
    }

    @Test
    void aFolderWithJobsInTheQueueIsRefused() throws IOException {
        jobs().scripts(List.of(0), DEFAULTS, PROGRAM);
        queue = "COMPLETED\nTIMEOUT\n";
        JobArrays.requireIdle(this::slurm, folder);
        queue = "COMPLETED\nSUSPENDED\n";
        assertThrows(BadInputException.class, () -> JobArrays.requireIdle(this::slurm, folder));
    }

    @Test
    void theScriptPassesNamesAsTextAndUsesItsAllocation() throws Exception {
        String name = "it's \"a\" $(echo no) `echo no` \\ *\n#SBATCH $HOME";
        JobArrays.Program echo = new JobArrays.Program(List.of("printf", "<%s>"), List.of(name));
        Path script = jobs().scripts(List.of(6), new Request(null, "$(echo no) b", null, null, null), echo)
                .get(0);
        ProcessBuilder shell = new ProcessBuilder("sh", script.toString());
        shell.environment().keySet().retainAll(List.of("PATH"));
        shell.environment()
                .putAll(Map.of("SLURM_ARRAY_TASK_ID", "2", "SLURM_CPUS_PER_TASK", "3", "SLURM_MEM_PER_CPU", "400"));
        String output = new String(shell.start().getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertEquals("<-Xmx900m><" + name + "><6><--threads><3>", output);
        assertTrue(Files.readString(script).contains("\n#SBATCH \"--account=$(echo no) b\"\n"));
        assertThrows(BadInputException.class, () -> new Request("a\necho no", null, null, null, null));
    }
}
