package org.cldg.io.result;

import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.cldg.model.Warning;
import org.cldg.model.Warning.Kind;

/** Gives a kind to the warnings in files from before there were kinds. The releases that wrote these texts never change. */
public final class EarlierWarnings {
    /** The first that matches the start of a text decides. */
    private static final List<Map.Entry<Kind, String>> OPENINGS = List.of(
            Map.entry(Kind.CHARGE, "the charge has drifted"),
            Map.entry(Kind.ENERGY, "the energy has changed"),
            Map.entry(Kind.STEP, "the time step is too long:"),
            Map.entry(Kind.EVENT, "the time step "),
            Map.entry(Kind.LAG, "the mesh is too coarse"),
            Map.entry(Kind.UNSEEN, "the mesh does not resolve the (potential|source)"),
            Map.entry(Kind.UNRESOLVED, "the mesh "),
            Map.entry(Kind.OUTGROWN, "the solution has outgrown"),
            Map.entry(Kind.JUMP, "the potential jumps"),
            Map.entry(Kind.SEAM, "the initial data jumps|the stationary state reaches"),
            Map.entry(Kind.WALLS, "the initial data is not 0"),
            Map.entry(Kind.EDGE, "the pulse has reached"),
            Map.entry(Kind.UNMET, "the tolerance of|the stationary state did not"),
            Map.entry(Kind.UNVERIFIED, "the error cannot be|the time error is unknown"),
            Map.entry(Kind.METASTABLE, "the stationary state is only"),
            Map.entry(Kind.SCALAR, "using the scalar"),
            Map.entry(Kind.OLD_STATE, "the saved state has"),
            Map.entry(Kind.UNCHECKED_FACES, "the faces of the saved"),
            Map.entry(Kind.EXACT, "the error at t|no errors are|a converged run"),
            Map.entry(Kind.SAMPLES, "the snapshots have too few"),
            Map.entry(Kind.ALIASED, "the samples are too few"));

    private EarlierWarnings() {}

    /** Returns the warning with its kind, if it lacks one that its text tells. */
    public static Warning sorted(Warning warning) {
        return OPENINGS.stream()
                .filter(opening -> warning.kind() == Kind.UNKNOWN
                        && Pattern.compile(opening.getValue())
                                .matcher(warning.text())
                                .lookingAt())
                .map(opening -> new Warning(opening.getKey(), warning.text()))
                .findFirst()
                .orElse(warning);
    }
}
