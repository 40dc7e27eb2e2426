package org.cldg.formula;

import java.util.List;
import java.util.Map;
import org.cldg.model.Complex;
import org.jspecify.annotations.Nullable;

/**
 * What a case adds to the language of its formulas.
 *
 * @param parameters its constants
 * @param functions its tables and any ground(x), each as its real part and any imaginary one
 * @param tracking null unless a gradient is wanted
 */
public record Definitions(
        Map<String, Complex> parameters,
        Map<String, List<Given>> functions,
        @Nullable Tracking tracking) {
    /** The name of the stationary state. */
    public static final String GROUND = "ground";

    /** Has constants alone. */
    public Definitions(Map<String, Complex> parameters) {
        this(parameters, Map.of(), null);
    }
}
