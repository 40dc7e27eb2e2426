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
import java.util.stream.IntStream;
import org.cldg.io.text.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Against a stand-in for Slurm. .ci/slurm runs the real one. */
class JobArraysTest {
    private static final Request DEFAULTS = new Request(null, null, null, null, null);
    private static final JobArrays.Program PROGRAM = new JobArrays.Program(List.of("java"), List.of("member"));

    @TempDir
    Path folder;

    private final FakeSlurm slurm = new FakeSlurm();
    private final List<String> said = new ArrayList<>();

    private JobArrays jobs() throws IOException {
        return new JobArrays(slurm, folder, said::add);
    }

    /** Runs members whose results can be seen so long after the end of their jobs. */
    private Map<Integer, JobFailure> run(int members, long delay) throws IOException {
        return jobs().run(
                        IntStream.range(0, members).boxed().toList(),
                        DEFAULTS,
                        PROGRAM,
                        member -> slurm.jobs.stream()
                                .anyMatch(job -> job.index() == member && job.end() + delay <= slurm.now));
    }

    private void assertSaidOnce(String words) {
        assertEquals(1, said.stream().filter(line -> line.contains(words)).count(), said.toString());
    }

    private static void assertContains(Throwable failure, String words) {
        assertTrue(failure.getMessage().contains(words), failure.getMessage());
    }

    @Test
    void arraysKeepToTheLowerLimitAndEachMemberHasItsReason() throws IOException {
        slurm.config += "SchedulerParameters     = defer,max_array_tasks=4\n";
        Map<Integer, JobFailure> failures = jobs().run(List.of(9, 0, 1, 3, 10), DEFAULTS, PROGRAM, member -> {
            JobArrays.recordFailure(folder, 0, 3, "no convergence");
            return member != 0 && member != 10;
        });
        assertEquals(List.of("0-1,3", "1-2"), slurm.arrays);
        assertEquals(2, failures.size());
        assertEquals(3, failures.get(0).status());
        assertContains(failures.get(10), "member-8+2.log");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 5, 23})
    void underASubmitLimitEachMemberGoesInOnce(int limit) throws IOException {
        slurm.submitLimit = limit;
        assertEquals(Map.of(), run(24, 0));
        assertEquals(
                IntStream.range(0, 24).boxed().toList(),
                slurm.jobs.stream().map(FakeSlurm.Job::index).toList());
        assertSaidOnce("AssocMaxSubmitJobLimit");
    }

    /** The words differ between versions of Slurm; the last are those of 26.05. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "Resource temporarily unavailable",
                "Unable to create job record, try again",
                "MaxJobCount limit reached"
            })
    void aFullQueueIsWaitedFor(String words) throws IOException {
        slurm.whenFull = "Batch job submission failed: " + words;
        slurm.submitLimit = 2;
        assertEquals(Map.of(), run(5, 0));
        assertEquals(5, slurm.jobs.size());
        assertSaidOnce("(" + words + ")");
    }

    @ParameterizedTest
    @CsvSource({
        "REQUEUE_HOLD|job requeued in held state, REQUEUE_HOLD",
        "SPECIAL_EXIT|None, SPECIAL_EXIT",
        "RESV_DEL_HOLD|ReservationDeleted, RESV_DEL_HOLD",
        "PENDING|JobHoldMaxRequeue, JobHoldMaxRequeue",
        "PENDING|ReservationDeleted, ReservationDeleted",
        "PENDING|JobHeldUser, JobHeldUser"
    })
    void aHeldJobIsAWarningThatSaysHowToReleaseIt(String line, String cause) throws IOException {
        slurm.whileQueued = line;
        assertEquals(Map.of(), run(2, 0));
        assertSaidOnce("warning: Slurm holds these jobs (" + cause + ")");
        assertSaidOnce("'scontrol release jobname=cldg-");
    }

    @ParameterizedTest
    @ValueSource(strings = {"SUSPENDED", "STOPPED", "REQUEUE_HOLD", "A_NEW_STATE"})
    void aJobThatIsNeitherPendingNorRunningShowsItsState(String state) throws IOException {
        slurm.whileQueued = state + "|None";
        run(2, 0);
        assertSaidOnce("; 2 " + state);
    }

    @Test
    void theRoomUnderALimitIsFoundByBisection() throws IOException {
        slurm.submitLimit = 999;
        slurm.afterwards = "CANCELLED|None";
        jobs().run(IntStream.range(0, 1000).boxed().toList(), DEFAULTS, PROGRAM, member -> true);
        assertTrue(slurm.arrays.size() + slurm.refusals < 30, slurm.arrays + " and " + slurm.refusals + " refusals");
    }

    @Test
    void aLimitThatOtherJobsFillIsWaitedFor() throws IOException {
        slurm.otherJobsEnd = 60_000;
        assertEquals(Map.of(), run(24, 0));
        assertEquals(6, slurm.arrays.size(), "the parts should double: " + slurm.arrays);
    }

    @Test
    void aRefusalThatNoWaitingEndsIsAnError() {
        slurm.rejection = "QOSMaxWallDurationPerJobLimit";
        assertContains(assertThrows(IOException.class, () -> run(24, 0)), slurm.rejection);
        assertEquals(0, slurm.now);
    }

    @ParameterizedTest
    @ValueSource(strings = {"SBATCH_CLUSTERS", "SLURM_CLUSTERS"})
    void jobsOnAnotherClusterAreFoundAlsoWithoutTheVariable(String variable) throws IOException {
        slurm.environment.put(variable, "away");
        assertEquals(Map.of(), run(3, 0));
        assertTrue(said.contains("3 member(s) queued or running"), said.toString());
        slurm.environment.clear();
        slurm.now = 0;
        assertContains(
                assertThrows(BadInputException.class, () -> JobArrays.requireIdle(slurm, folder, false)),
                "scancel --clusters=away --name cldg-");
        jobs().awaitEarlier();
        assertEquals(0, slurm.live());
    }

    @Test
    void jobsOnTheDefaultClusterAreFoundWithTheVariableSet() throws IOException {
        run(1, 0);
        slurm.now = 0;
        slurm.environment.put("SLURM_CLUSTERS", "away");
        assertThrows(BadInputException.class, () -> JobArrays.requireIdle(slurm, folder, false));
    }

    @ParameterizedTest
    @CsvSource({"PartitionTimeLimit, 1", "QOSMaxCpuPerJobLimit, 1", "Priority, 0", "QOSMaxJobsPerUserLimit, 0"})
    void aPendingJobShowsItsReasonAndOneThatLastsIsAWarning(String reason, long warnings) throws IOException {
        slurm.whileQueued = "PENDING|" + reason;
        run(2, 0);
        assertSaidOnce("2 pending (" + reason + ")");
        assertEquals(
                warnings,
                said.stream().filter(line -> line.startsWith("warning: ")).count());
    }

    @Test
    void aWarningOfSbatchIsPassedOnOnce() throws IOException {
        slurm.warning = "sbatch: warning: your quota is nearly used up";
        slurm.submitLimit = 2;
        run(4, 0);
        assertSaidOnce(slurm.warning);
    }

    @Test
    void filesThatShowAMinuteLateAreNoFailure() throws IOException {
        assertEquals(Map.of(), run(2, 60_000));
        assertSaidOnce("network file system");
    }

    @ParameterizedTest
    @CsvSource({"OUT_OF_MEMORY, more --memory", "TIMEOUT, more --time", "CANCELLED, CANCELLED"})
    void aJobThatSlurmEndedIsExplainedWithoutWaitingForFiles(String state, String advice) throws IOException {
        slurm.afterwards = state + "|None";
        assertContains(run(1, 60_000).get(0), advice);
    }

    @Test
    void aControllerThatRestartsIsWaitedForAndOneThatStaysAwayIsNot() throws IOException {
        slurm.squeueFailures = 9;
        assertEquals(Map.of(), run(1, 0));
        slurm.squeueFailures = 10;
        assertContains(assertThrows(IOException.class, () -> run(1, 0)), "the jobs go on");
    }

    @Test
    void assumingNoJobsPassesASilentControllerButNoLiveJob() throws IOException {
        run(1, 0);
        JobArrays.requireIdle(slurm, folder, false);
        slurm.squeueFailures = 2;
        assertContains(
                assertThrows(IOException.class, () -> JobArrays.requireIdle(slurm, folder, false)), "--assume-no-jobs");
        JobArrays.requireIdle(slurm, folder, true);
        slurm.now = 0;
        slurm.whileQueued = "SUSPENDED|None";
        assertThrows(BadInputException.class, () -> JobArrays.requireIdle(slurm, folder, true));
    }

    @Test
    void theAllocationOfTheSubmittingShellIsNotHandedOn() throws IOException {
        slurm.environment.putAll(Map.of("SLURM_MEM_PER_NODE", "64000", "SLURM_CPUS_PER_TASK", "32", "SBATCH_QOS", "a"));
        run(1, 0);
        assertEquals(Map.of("SBATCH_QOS", "a"), slurm.sbatchEnvironment);
    }

    @Test
    void aPercentSignInTheFolderIsNoPatternForSlurm() throws IOException {
        folder = Files.createDirectory(folder.resolve("100%a"));
        Path script = jobs().scripts(List.of(0), DEFAULTS, PROGRAM).get(0);
        assertTrue(Files.readString(script).contains("/100%%a/slurm/member-%a.log"));
    }

    @Test
    void aClusterWithoutArraysIsNamed() {
        slurm.config = "MaxArraySize = 0";
        assertThrows(BadInputException.class, () -> run(1, 0));
    }

    @Test
    void theScriptPassesNamesAsTextAndUsesItsAllocation() throws Exception {
        String name = "it's \"a\" $(echo no) `echo no` \\ *\n#SBATCH $HOME";
        JobArrays.Program echo = new JobArrays.Program(List.of("printf", "<%s>"), List.of(name));
        slurm.config = "MaxArraySize = 4";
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
