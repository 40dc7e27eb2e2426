package org.cldg;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.cldg.Scan.Find;
import org.cldg.adapt.CellTree;
import org.cldg.adapt.PassPlan;
import org.cldg.model.Mesh;
import org.cldg.model.Profile;
import org.cldg.step.Effort;

/** Says why the last pass has not met the tolerance, and what to do. */
final class Shortfall {
    /** An error this much larger than all that the steps have damped has been amplified. */
    private static final double AMPLIFIED = 300;

    /** Data is rough if it needs a cell narrower than this, in units of its typical 1/k. */
    private static final double ROUGH = 0.1;

    /** This many unknowns × stages × steps take minutes. */
    private static final double AFFORDABLE = 5e9;

    private final Settings settings;
    private final List<Profile> initial;
    private final Outlook outlook;
    private final PassPlan plan;
    private final Pass pass;

    Shortfall(Settings settings, List<Profile> initial, PassPlan plan, Pass pass) {
        this.settings = settings;
        this.initial = initial;
        outlook = pass.outlook();
        this.plan = plan;
        this.pass = pass;
    }

    void warn() {
        String error = Double.isNaN(plan.estimate())
                ? ""
                : String.format(Locale.ROOT, ", and the error is about %.1e of the norm", plan.estimate());
        pass.warnings()
                .add(
                        Warnings.Kind.UNMET,
                        "the tolerance of %s was not reached%s: %s",
                        Warnings.brief(settings.tolerance()),
                        error,
                        cause());
    }

    private String cause() {
        double rounding = Math.ulp(settings.startTime());
        if (pass.mesh().isFull()) {
            return "the mesh has reached the limit of the heap; start Java with a larger -Xmx" + orLess();
        }
        if (outlook.events.varies()
                && Math.abs(settings.startTime()) > 1000 * outlook.span()
                && !(plan.estimate() > 1000 * rounding * pass.clock().steps() / outlook.span())) {
            return "times near start = " + Warnings.brief(settings.startTime()) + " are rounded by "
                    + Warnings.brief(rounding, 1)
                    + ", and the equation depends on t; count t from the start, with start = 0";
        }
        if (pass.unresolved() > Math.max(settings.tolerance(), pass.damped())) {
            return "a term of the equation changes or moves too fast for the steps to follow; split the run into"
                    + " shorter ones" + orLess();
        }
        if (plan.outcome() == PassPlan.Outcome.SENSITIVE
                || (pass.damped() > 0 && plan.estimate() > AMPLIFIED * pass.damped())) {
            return "the solution amplifies even round-off, as a chaotic or collapsing one does; end sooner";
        }
        return "the solution holds ever shorter waves, " + sourceOfWaves() + orLess();
    }

    private String sourceOfWaves() {
        if (outlook.dataJumps()) {
            return "from a jump of the initial data, or between it and the ends of the domain; smooth the data or widen the domain";
        }
        double waveNumber = waveNumberOfRoughData();
        if (waveNumber > 0) {
            return "as from noise or a kink in the initial data; filter or smooth the data"
                    + orShorterSteps(waveNumber);
        }
        if (outlook.tracker.jumpMoves()) {
            return "from a jump of the potential or source that moves; smooth it with tanh";
        }
        Optional<Find> jump = outlook.inTerms().stream()
                .filter(Find::isJump)
                .max(Comparator.comparingDouble(
                        find -> pass.mesh().discretisation().density(find.left())));
        if (jump.isPresent()) {
            return "from a jump of the potential or source at x = "
                    + Warnings.brief(jump.get().left()) + "; smooth it with tanh";
        }
        Mesh mesh = pass.mesh().tree().mesh();
        int finest = narrowest(mesh);
        if (Math.min(mesh.width(0), mesh.width(mesh.cells() - 1)) <= mesh.width(finest)) {
            return "from the ends of the domain, where the data or the potential does not fit the boundary; widen the domain";
        }
        return "from a kink or a steep part of the potential, nonlinearity or source near x = "
                + Warnings.brief(mesh.face(finest), 3) + "; smooth it";
    }

    /** Returns the typical wave number of data that needs far narrower cells than that suggests, or most of the pass's cells; else 0. */
    private double waveNumberOfRoughData() {
        CellTree base = CellTree.over(settings.mesh(), outlook.facesOfData(), plan.baseCells());
        MovingMesh data = MovingMesh.start(settings, plan.delta(), outlook.frame, new Effort(), base, initial);
        try (Discretisation u = data.discretisation()) {
            Mesh mesh = data.tree().mesh();
            double waveNumber = u.gradientNorm() / data.scales().norm();
            boolean steep = mesh.width(narrowest(mesh)) * Math.max(waveNumber, 2 * Math.PI / settings.length()) < ROUGH;
            return steep || 2 * data.mostUnknowns() > pass.mesh().mostUnknowns() ? waveNumber : 0;
        }
    }

    /** The damped waves hold at most the whole gradient, which bounds their wave number. */
    private String orShorterSteps(double waveNumber) {
        double dt = Math.pow(pass.damped() / waveNumber, 2) / settings.dispersion();
        return outlook.span() / dt * pass.mesh().work() < AFFORDABLE
                ? ", or keep them with dt = " + Warnings.roundedDown(dt)
                : "";
    }

    private static int narrowest(Mesh mesh) {
        int best = 0;
        for (int cell = 1; cell < mesh.cells(); cell++) {
            best = mesh.width(cell) < mesh.width(best) ? cell : best;
        }
        return best;
    }

    private String orLess() {
        return Double.isNaN(plan.estimate())
                ? ", or ask for less"
                : plan.estimate() > 0.01
                        ? ""
                        : ", or ask for a tolerance of " + Warnings.roundedDown(10 * plan.estimate());
    }
}
