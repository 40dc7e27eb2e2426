package org.cldg.study;

import static org.cldg.study.Samples.last;
import static org.cldg.study.Samples.settings;
import static org.cldg.study.Samples.withoutExact;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;

class MemberTest {
    private static final Study STUDY =
            withoutExact(settings(20)).cells(50, 100, 200).probes(0.3).automaticDt(1);

    /** All but the timings. */
    private static List<Object> numbers(Row row) {
        return List.of(
                row.settings().dt(),
                row.l2Error(),
                row.gradientL2Error(),
                row.order(),
                row.chargeDrift(),
                row.energyDrift(),
                row.probes(),
                row.steps(),
                row.newtonIterations(),
                row.estimate(Limit.TIME),
                row.limitedBy(),
                row.warnings());
    }

    /** Runs a member that shares nothing with the others, as one in another process would. */
    private static byte[] savedRow(int index) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        STUDY.members().get(index).run(1, u -> {}).save(bytes);
        return bytes.toByteArray();
    }

    private static Row load(int index, byte[] bytes) throws IOException {
        return STUDY.members().get(index).load(new ByteArrayInputStream(bytes));
    }

    @Test
    void membersRunApartAndStoredGiveTheRowsOfOneRun() throws IOException {
        Row joined = load(2, savedRow(2)).after(load(1, savedRow(1)).after(load(0, savedRow(0))));
        assertEquals(numbers(last(STUDY.run())), numbers(joined));
    }

    @Test
    void aResumedMemberEqualsAnUnbrokenOne() throws IOException {
        Member member = STUDY.members().get(2);
        ByteArrayOutputStream progress = new ByteArrayOutputStream();
        assertThrows(
                CancellationException.class,
                () -> member.run(1, u -> {
                    if (u.steps() == 7) {
                        try {
                            member.save(progress);
                        } catch (IOException e) {
                            throw new UncheckedIOException(e);
                        }
                        throw new CancellationException();
                    }
                }));
        Row resumed = STUDY.members()
                .get(2)
                .resume(new ByteArrayInputStream(progress.toByteArray()), 1, u -> assertTrue(u.steps() > 7));
        assertEquals(numbers(member.run(1, u -> {})), numbers(resumed));
    }

    @Test
    void aRowOfAnotherMemberOrANewerFormatIsRefused() throws IOException {
        byte[] bytes = savedRow(0);
        assertTrue(assertThrows(IOException.class, () -> load(1, bytes))
                .getMessage()
                .contains("another member"));
        bytes[7]++;
        assertTrue(assertThrows(IOException.class, () -> load(0, bytes))
                .getMessage()
                .contains("newer cldg"));
    }
}
