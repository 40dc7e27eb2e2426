package org.cldg.simd;

import java.util.Map;
import org.cldg.model.Warning.Kind;
import org.cldg.problem.Settings;
import org.cldg.warning.Warnings;

/** Which form of the kernels a solver runs, and the warnings that go with that. */
public final class Backends {
    private Backends() {}

    public static boolean usesVectors(Settings settings) {
        return settings.vectors() == null ? Platform.hasVectors() : settings.vectors();
    }

    public static Dispatcher newDispatcher(Settings settings) {
        return new Dispatcher(usesVectors(settings));
    }

    /** Warns if the scalar backend runs although nobody asked for it. */
    public static void warnOfFallback(Settings settings, Warnings warnings) {
        if (settings.vectors() == null && !Platform.hasVectors()) {
            warnings.add(
                    Kind.SCALAR,
                    Map.of(),
                    "using the scalar backend, which is several times slower: %s",
                    Platform.reason());
        }
    }

    /** Warns if it has turned out that the vector kernels never compile. */
    public static void warnIfUncompiled(Dispatcher dispatcher, Warnings warnings) {
        if (dispatcher.hasGivenUp() && !warnings.has(Kind.UNCOMPILED)) {
            warnings.add(
                    Kind.UNCOMPILED,
                    Map.of(),
                    "the vector kernels do not compile in this JVM, so the steps run on the scalar ones, which are"
                            + " several times slower: this JVM does not compile them; start Java without flags that restrict the C2 compiler");
        }
    }
}
