package org.cldg.dg.ground;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.cldg.dg.field.Discretisation;
import org.cldg.dg.field.MissedFeature;
import org.cldg.dg.space.Faces;
import org.cldg.dg.space.Space;
import org.cldg.dg.tree.CellTree;
import org.cldg.dg.tree.Remeshing;
import org.cldg.dg.tree.TreeField;
import org.cldg.features.Feature;
import org.cldg.features.StartFeatures;
import org.cldg.method.ErrorBudget;
import org.cldg.model.Boundary;
import org.cldg.model.Equation;
import org.cldg.model.Mesh;
import org.cldg.model.RealFunction;
import org.cldg.model.Warning.Kind;
import org.cldg.problem.Guards;
import org.cldg.problem.HeapShortage;
import org.cldg.problem.RunFailure;
import org.cldg.problem.Settings;
import org.cldg.simd.Dispatcher;
import org.cldg.storage.Layout;
import org.cldg.warning.Numbers;
import org.cldg.warning.Warnings;

/** Finds a stationary state on the given mesh, or on ever finer ones for a tolerance, and judges it. */
public final class GroundFinder {

    /** Jumps between the cells of over this share of the state get a warning. */
    private static final double ROUGH = 1e-3;

    /** Tails under this share of the state are round-off. */
    private static final double ROUND_OFF = 1e-13;

    private static final int BASE_CELLS = 16;
    private static final int MAX_MESHES = 60;

    /** The memory of a search, in fields. */
    private static final int FIELDS = 20;

    private final Settings settings;
    private final Wanted wanted;
    private final List<Equation> equations;

    /** The mesh with the ends that were asked for. In the settings, a wall stands for an open one. */
    private final Mesh given;

    private final Dispatcher dispatcher;
    private final Warnings warnings;
    private List<List<RealFunction>> rivals = List.of();
    private int untried;
    private long iterations;

    private GroundFinder(Settings settings, Mesh given, Wanted wanted) {
        this.settings = settings;
        this.given = given;
        this.wanted = wanted;
        equations = Guards.equations(settings.equations());
        dispatcher = new Dispatcher(settings);
        warnings = new Warnings(settings::startTime);
    }

    public static StationaryState find(Settings asked, Wanted wanted) {
        wanted.requireOf(asked);
        Mesh given = asked.mesh();
        Mesh walled = given.withBoundaries(wallFor(given.leftBoundary()), wallFor(given.rightBoundary()));
        Settings closed = asked.on(walled, asked.degree());
        Settings settings = closed.adapts() ? closed : Faces.fitted(closed);
        GroundFinder finder = new GroundFinder(settings, given, wanted);
        try {
            return settings.adapts() ? finder.leastToTolerance() : finder.onGivenMesh();
        } catch (OutOfMemoryError full) {
            throw new HeapShortage(finder.memory(settings));
        }
    }

    private static Boundary wallFor(Boundary end) {
        return end == Boundary.OPEN ? Boundary.DIRICHLET : end;
    }

    /** Returns those of each field's equation. */
    private List<StartFeatures> features() {
        return settings.equations().stream()
                .map(equation -> StartFeatures.ofEquation(settings.with(one -> one.equations = List.of(equation))))
                .toList();
    }

    private long memory(Settings on) {
        // The count of levels keeps small dense blocks for each cell.
        int blocks = wanted.nodes() == 0
                ? 0
                : (on.degree() + 6) * Math.min(2, on.mesh().dimension());
        return (FIELDS + blocks + on.fields() - 1L)
                * on.fields()
                * (long) Double.BYTES
                * Layout.fieldLength(on.mesh().cells(), on.degree() + 1);
    }

    private Space open(Settings on) {
        HeapShortage.requireRoom(memory(on));
        Space space = Discretisation.newSpace(on, dispatcher);
        if (on.unknowns() <= wanted.nodes()) {
            space.close();
            Settings.require(false, "nodes", wanted.nodes(), "more cells than that, or fewer nodes");
        }
        return space;
    }

    private double accuracy() {
        return settings.adapts() ? settings.tolerance() : ROUGH;
    }

    private Search begin(Sphere sphere, List<StartFeatures> features) {
        Search search = new Search(sphere, wanted, accuracy(), hints(features));
        // A search takes about as long as a hundred steps.
        dispatcher.prepare(100.0 * sphere.space.unknowns(), () -> false);
        if (wanted.guesses().isEmpty()) {
            search.fromScratch();
            rivals = search.rivals;
            untried = search.untried;
        } else {
            search.from(wanted.guesses());
        }
        return search;
    }

    private StationaryState onGivenMesh() {
        try (Space space = open(settings)) {
            Sphere sphere = new Sphere(space, equations, wanted.charges());
            List<StartFeatures> features = features();
            Search search = begin(sphere, features);
            double roughness = sphere.roughness();
            if (roughness > ROUGH) {
                warnings.add(
                        Kind.UNRESOLVED,
                        Map.of("roughness", roughness),
                        "the mesh does not resolve the stationary state: its jumps at the faces are %s%% of its size, and the mesh"
                                + " may be all that holds it up; use more cells or a higher degree, or give a tolerance",
                        Numbers.brief(100 * roughness, 2));
            } else if (sphere.hasSpike()) {
                warnings.add(
                        Kind.UNRESOLVED,
                        Map.of("roughness", roughness),
                        "the mesh does not resolve the stationary state: it has a spike in the cell at the axis, and the mesh"
                                + " may be all that holds it up; use more cells, or give a tolerance");
            }
            StationaryState state = conclude(sphere, search);
            for (int field = 0; field < equations.size(); field++) {
                warnOfUnseen(features.get(field), state, field);
            }
            state.warnings.addAll(warnings.all());
            return state;
        }
    }

    /** A missed integral d of V moves μ by about d φ² / charge. */
    private void warnOfUnseen(StartFeatures features, StationaryState state, int field) {
        RealFunction v = equations.get(field).potential().orElse(x -> 0);
        for (MissedFeature missed : MissedFeature.inCoefficient(features, features.inPotential, v, settings)) {
            double density = Math.pow(state.value(field, missed.centre()), 2) * given.weight(missed.right());
            boolean notable = missed.missed() * density / state.charges[field]
                    > ROUGH * Math.abs(state.chemicalPotentials[field]);
            if (notable && isPole(v, missed.centre())) {
                warnings.add(
                        Kind.UNSEEN,
                        Map.of("x", missed.centre()),
                        "the potential is singular at x = %s, so the stationary state depends on the mesh; round the pole off, or give"
                                + " a tolerance, which tells whether it settles",
                        Numbers.brief(Math.abs(missed.centre()) < 1e-12 * settings.length() ? 0 : missed.centre()));
            } else if (notable) {
                warnings.add(
                        Kind.UNSEEN,
                        Map.of("x", missed.centre()),
                        "the mesh does not resolve the potential of the stationary state: it misses %s; %s",
                        missed.description(),
                        missed.advice());
            }
        }
    }

    /** The search takes a pole for a jump, but beside a jump V is much the same at any small distance. */
    private boolean isPole(RealFunction v, double x) {
        double near = Math.copySign(1e-12 * settings.length(), settings.mesh().left() + settings.length() / 2 - x);
        return Math.abs(v.at(x + near)) > 10 * Math.abs(v.at(x + 1e4 * near));
    }

    private static double[] hints(List<StartFeatures> features) {
        return features.stream()
                .flatMapToDouble(own -> Arrays.stream(hints(own)))
                .toArray();
    }

    private static double[] hints(StartFeatures features) {
        // They come from left to right, and a square well lies between two jumps.
        List<Feature> all = features.inPotential;
        double[] hints = new double[all.size()];
        for (int i = 0; i < hints.length; i++) {
            Feature feature = all.get(i);
            hints[i] = feature.isJump() && i > 0 ? (all.get(i - 1).right() + feature.left()) / 2 : feature.centre();
        }
        return hints;
    }

    /** The first mesh may rank the wells wrongly, so each start that it cannot rule out gets meshes of its own. */
    private StationaryState leastToTolerance() {
        List<StartFeatures> features = features();
        StationaryState least = toTolerance(features);
        Warnings doubts = new Warnings(settings::startTime);
        for (List<RealFunction> start : rivals) {
            try {
                GroundFinder rival = new GroundFinder(settings, given, wanted.from(start));
                rival.untried = untried;
                StationaryState other = rival.toTolerance(features);
                if (other.cost < least.cost - 1e-10 * Math.abs(least.cost)) {
                    least = other;
                }
            } catch (NoState none) {
                doubts.add(
                        Kind.METASTABLE,
                        Map.of(),
                        "the stationary state may be only a local minimum, as a start in another well failed: %s",
                        String.valueOf(none.getMessage()));
            }
        }
        least.warnings.addAll(doubts.all());
        return least;
    }

    /** A node is narrow, and is followed before the mesh adapts to it. So a search that fails gets finer base cells. */
    private StationaryState toTolerance(List<StartFeatures> features) {
        int cells = wanted.nodes() == 0 ? BASE_CELLS : 2 * (BASE_CELLS + wanted.nodes());
        try {
            return toTolerance(features, cells);
        } catch (NoState onCoarseCells) {
            return toTolerance(features, 6 * cells);
        }
    }

    private StationaryState toTolerance(List<StartFeatures> features, int baseCells) {
        CellTree tree = CellTree.over(settings.mesh(), StartFeatures.facesOfAll(features, List.of()), baseCells);

        TreeField last = null;
        Trend trend = new Trend();
        for (int meshes = 1; ; meshes++) {
            try (Space space = open(settings.on(tree.mesh, TreeField.DEGREE))) {
                Sphere sphere = new Sphere(space, equations, wanted.charges());
                Search search = last == null ? begin(sphere, features) : refine(sphere, last.on(tree));
                trend.add(sphere);
                last = TreeField.of(tree, space.layout, sphere.field());
                TreeField all = TreeField.of(tree, space.layout, search.toResolve());
                double unit = Math.sqrt(sphere.charge()) * ErrorBudget.spaceOfState(settings.tolerance());
                // At a given μ small tails prove nothing, as the mesh may be all that holds up a spike of little
                // charge.
                if (wanted.isByMu() && trend.changeOfCharge() > settings.tolerance()) {
                    unit = Math.min(unit, Math.max(all.largestTail() / 2, ROUND_OFF * Math.sqrt(sphere.charge())));
                }
                CellTree next = all.largestTail() > unit ? Remeshing.plan(all, unit, false) : tree;
                if (next.size() == tree.size()
                        || meshes == MAX_MESHES
                        || next.size() > 100_000
                        || trend.isHopeless()
                        || trend.narrowsWithoutEnd()) {
                    judge(sphere, all, trend);
                    StationaryState state = conclude(sphere, search);
                    state.warnings.addAll(warnings.all());
                    return state;
                }
                iterations += sphere.iterations();
                tree = next;
            }
        }
    }

    private void judge(Sphere sphere, TreeField field, Trend trend) {
        if (trend.narrowsWithoutEnd()) {
            throw new NoState(
                    "there is no stationary state with the chemical potential " + Numbers.brief(wanted.mu(), 6)
                            + ": it narrows without end as the cells shrink; give a nonlinearity that grows more slowly, or smooth the potential");
        }
        double left = trend.errorLeft();
        if (left == Double.POSITIVE_INFINITY) {
            throw new RunFailure(
                    RunFailure.Reason.NO_CONVERGENCE,
                    "the potential is too singular at x = " + trend.place() + " for a stationary state to be found: the"
                            + " chemical potential runs away as the cells there shrink, to "
                            + Numbers.brief(sphere.chemicalPotential(), 3)
                            + " so far; smooth the potential there, or keep that point outside the domain");
        }
        if (left > settings.tolerance() * Math.abs(sphere.chemicalPotential())) {
            warnings.add(
                    Kind.UNMET,
                    Map.of("error", left),
                    "the chemical potential settles only slowly as the cells shrink at x = %s, where the potential is"
                            + " singular, and its error is about %.1e; smooth the potential there, or ask for less",
                    trend.place(),
                    left);
        }
        double error = Math.max(field.largestTail() / Math.sqrt(sphere.charge()), 100 * sphere.residualSize());
        if (error > settings.tolerance()) {
            warnings.add(
                    Kind.UNMET,
                    Map.of("error", error),
                    "the stationary state did not reach the tolerance, and its error is about %.1e of its norm; smooth the potential, or ask for less",
                    error);
        }
    }

    private Search refine(Sphere sphere, TreeField start) {
        start.copyTo(sphere.space.layout, sphere.field());
        Search search = new Search(sphere, wanted, accuracy(), new double[0]);
        search.fromField();
        return search;
    }

    private StationaryState conclude(Sphere sphere, Search search) {
        double doubt = search.finish();
        if (doubt > accuracy()) {
            warnings.add(
                    Kind.UNMET,
                    Map.of("error", Math.min(1, doubt)),
                    "another level lies too near that of the stationary state to tell them apart, as in equal wells that"
                            + " barely touch: the energy holds, but the error of the state may be %.1e of its norm; %s",
                    Math.min(1, doubt),
                    settings.adapts()
                            ? "tilt the wells, lower the barrier, centre the domain on a symmetric pair, or ask for less"
                            : "use more cells or give a tolerance, and if that does not help, tilt the wells");
        }
        double loose = search.doubtOfAmplitude();
        if (loose > accuracy()) {
            warnings.add(
                    Kind.UNMET,
                    Map.of("error", Math.min(1, loose)),
                    "the chemical potential barely changes with the charge here, so the error of the stationary state may be %.1e of"
                            + " its norm; give the charge in its place%s",
                    Math.min(1, loose),
                    settings.adapts() ? ", or ask for less" : ", or use more cells");
        }
        if (search.isMetastable()) {
            warnings.add(
                    Kind.METASTABLE,
                    Map.of(),
                    "the stationary state is only a local minimum: a much narrower one would collapse, so the energy has no least value");
        }
        if (untried > 0 && wanted.nodes() > 0) {
            warnings.add(
                    Kind.METASTABLE,
                    Map.of(),
                    "another state with as many nodes may have less energy: the search left out some of the ways to share them among"
                            + " the wells; give a guess with the nodes where you mean them");
        } else if (untried > 0) {
            warnings.add(
                    Kind.METASTABLE,
                    Map.of(),
                    "the stationary state may be only a local minimum: the search left out the %d shallowest wells of the"
                            + " potential; give a guess in the well that you mean, or use a domain with fewer",
                    untried);
        }
        new Margins(sphere, given, warnings).check(accuracy());
        return new StationaryState(sphere, given, iterations + sphere.iterations());
    }
}
