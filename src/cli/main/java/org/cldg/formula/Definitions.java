package org.cldg.formula;

import java.util.Map;
import org.cldg.model.Complex;
import org.cldg.model.RealFunction;
import org.jspecify.annotations.Nullable;

/**
 * What a case adds to the language of its formulas.
 *
 * @param parameters its constants
 * @param ground the function ground(x), if there is one. It is not called while a formula is read.
 */
public record Definitions(
        Map<String, Complex> parameters, @Nullable RealFunction ground) {
    static final String GROUND = "ground";
}
