package org.cldg.dg.adaptive;

import java.util.Comparator;
import java.util.Optional;
import org.cldg.dg.field.Discretisation;
import org.cldg.features.Feature;
import org.cldg.features.Outlook;
import org.cldg.method.Effort;
import org.cldg.method.ErrorBudget;
import org.cldg.model.Mesh;
import org.cldg.warning.Numbers;

/** Finds where the short waves come from that a pass could not follow. */
record ShortWaves(Outlook outlook, ErrorBudget budget, AdaptiveMesh reached, double damped) {
    /** Data is rough if it needs a cell narrower than this, in units of its typical 1/k. */
    private static final double ROUGH = 0.1;

    /** This many unknowns × stages × steps take minutes. */
    private static final double AFFORDABLE = 5e9;

    /** Returns the source and what to do, as words of a warning. */
    String source() {
        if (outlook.dataJumps) {
            return "from a jump of the initial data, or between it and the ends of the domain; smooth the data or widen the domain";
        }
        double waveNumber = waveNumberOfRoughData();
        if (waveNumber > 0) {
            return "as from noise or a kink in the initial data; filter or smooth the data"
                    + orShorterSteps(waveNumber);
        }
        if (outlook.tracker.jumpMoves) {
            return "from a jump of the potential or source that moves; smooth it with tanh";
        }
        Optional<Feature> jump = outlook.inTerms().stream()
                .filter(Feature::isJump)
                .max(Comparator.comparingDouble(
                        find -> reached.discretisation().fields.density(find.left())));
        if (jump.isPresent()) {
            return "from a jump of the potential or source at x = "
                    + Numbers.brief(jump.get().left()) + "; smooth it with tanh";
        }
        Mesh mesh = reached.tree().mesh;
        int finest = narrowest(mesh);
        if (Math.min(mesh.width(0), mesh.width(mesh.cells() - 1)) <= mesh.width(finest)) {
            return "from the ends of the domain, where the data or the potential does not fit the boundary; widen the domain";
        }
        return "from a kink or a steep part of the potential, nonlinearity or source near x = "
                + Numbers.brief(outlook.motion.outside(mesh.face(finest), outlook.end), 3) + "; smooth it";
    }

    /** Returns the typical wave number of data that needs far narrower cells than that suggests, or most of the pass's cells; else 0. */
    private double waveNumberOfRoughData() {
        AdaptiveMesh data = AdaptiveMesh.start(outlook, budget, new Effort(), outlook.facesOfData());
        try (Discretisation u = data.discretisation()) {
            Mesh mesh = data.tree().mesh;
            double waveNumber = u.fields.gradientNorm() / data.scales.norm();
            boolean steep =
                    mesh.width(narrowest(mesh)) * Math.max(waveNumber, 2 * Math.PI / outlook.settings.length()) < ROUGH;
            return steep || 2 * data.mostUnknowns() > reached.mostUnknowns() ? waveNumber : 0;
        }
    }

    /** The damped waves hold at most the whole gradient, which bounds their wave number. */
    private String orShorterSteps(double waveNumber) {
        double dt = Math.pow(damped / waveNumber, 2) / outlook.settings.dispersion();
        return outlook.span() / dt * reached.work() < AFFORDABLE
                ? ", or keep them with dt = " + Numbers.roundedDown(dt)
                : "";
    }

    private static int narrowest(Mesh mesh) {
        int best = 0;
        for (int cell = 1; cell < mesh.cells(); cell++) {
            best = mesh.width(cell) < mesh.width(best) ? cell : best;
        }
        return best;
    }
}
