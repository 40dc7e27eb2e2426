package org.cldg.simd;

import org.cldg.storage.Slots;
import org.cldg.storage.Tile;
import org.jspecify.annotations.Nullable;

/**
 * A loop over the cells of a tile. A subclass is the plain form, which defines the answer. Its nested class {@code Simd}
 * is the vector form: the same operations in the same order, so the two agree bit for bit.
 *
 * <p>A kernel holds only what its loop reads and never writes, so workers may share it.
 */
public abstract class Kernel extends Loop {
    private final Dispatcher dispatcher;
    final Form form;

    /** The vector form, once the dispatcher has chosen it. A race binds it twice, which does no harm. */
    private @Nullable Loop simd;

    /** It asks the dispatcher behind the shared call site, which keeps that code out of every caller. */
    private final Loop undecided = new Loop() {
        @Override
        protected void loop(Tile tile, Slots x, Slots y, Slots z, Slots t, double a) {
            Loop loop = Kernel.this;
            if (dispatcher.takesVectors(Kernel.this, tile)) {
                Loop known = simd;
                loop = known != null && form.owns(known) ? known : form.bind(Kernel.this);
                simd = loop;
            }
            call(loop, tile, x, y, z, t, a);
        }
    };

    /** {@code shape} holds the sizes that the vector form is specialised for. */
    protected Kernel(Dispatcher dispatcher, int... shape) {
        this.dispatcher = dispatcher;
        form = Form.of(getClass(), shape);
    }

    protected final void run(Tile tile, Slots x, Slots y, Slots z, Slots t, double a) {
        Loop known = simd;
        call(known != null && known.getClass() == form.compiled ? known : undecided, tile, x, y, z, t, a);
    }

    /** The one call site of {@link Loop}. */
    static void call(Loop loop, Tile tile, Slots x, Slots y, Slots z, Slots t, double a) {
        loop.loop(tile, x, y, z, t, a);
    }

    /** Returns a kernel of this form that a {@link Rehearsal} may run at any time. */
    protected Kernel specimen() {
        return this;
    }
}
