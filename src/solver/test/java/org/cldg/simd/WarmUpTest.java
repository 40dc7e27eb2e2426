package org.cldg.simd;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.cldg.storage.Slots;
import org.cldg.storage.Tile;
import org.junit.jupiter.api.Test;

class WarmUpTest {
    @Test
    void aFormThatStaysBoxedIsReplacedByANewCopy() {
        Dispatcher dispatcher = new Dispatcher(true);
        Stubborn kernel = dispatcher.expect(new Stubborn(dispatcher));
        do {
            dispatcher.prepare(1e9, () -> false);
            WarmUp.SHARED.pause();
        } while (kernel.form.state() == Form.State.WARMING);
        kernel.lastCopy = -1;
        dispatcher.beginStep();
        kernel.run(new Tile(0, 0, 1), Slots.NONE, Slots.NONE, Slots.NONE, Slots.NONE, 0);
        assertTrue(dispatcher.endStep(1));
        assertEquals(1, kernel.lastCopy);
    }
}
