package org.cldg.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.cldg.Solver;
import org.cldg.model.InvalidProblemException;
import org.cldg.model.Mesh;
import org.cldg.model.Method;
import org.cldg.model.Profile;
import org.cldg.model.Wave;
import org.cldg.problem.Guards;
import org.jspecify.annotations.Nullable;

/**
 * One problem, solved with every combination of some meshes, degrees, thetas, stages and steps.
 *
 * <pre>{@code
 * Solver.Builder settings = Solver.of(Equation.cubic(2), Mesh.uniform(-40, 40, 256));
 * List<Row> rows = Study.of(settings, soliton.atTime(0), 0.1)
 *         .exact(soliton).cells(256, 512, 1024).automaticDt().run();
 * }</pre>
 *
 * <p>Rows form series, along which orders are taken. A series refines the mesh or, if there is one mesh, the step.
 * Without an exact solution each row is compared with the one before it.
 *
 * <p>A study is immutable and thread-safe: each setter checks its values, throws {@link InvalidProblemException} for a
 * bad one, and returns a copy.
 */
public final class Study {
    private static final int MOST_STAGES = 6;

    private final Subject problem;
    private final Grid grid;

    private Study(Subject problem, Grid grid) {
        this.problem = problem;
        this.grid = grid;
    }

    /**
     * Returns the study of one run: {@code settings} from {@code initial} to time {@code end}. They must have no
     * tolerance. A study makes its own estimates, so its runs are not verified.
     */
    public static Study of(Solver.Builder settings, Profile initial, double end) {
        return ofFields(settings, List.of(Objects.requireNonNull(initial, "initial")), end);
    }

    /** As {@link #of}, with data for each field. A row then has the errors of each, and of all together. */
    public static Study ofFields(Solver.Builder settings, List<Profile> initial, double end) {
        if (!Double.isNaN(settings.tolerance())) {
            throw new InvalidProblemException(
                    "tolerance",
                    "a study compares runs on the meshes and steps that it is given, but with a tolerance the solver"
                            + " chooses those; give settings without one, or run a solver to each tolerance");
        }
        if (!Double.isFinite(end)) {
            throw new InvalidProblemException("end", "end is " + end + "; give a finite time");
        }
        if (settings.method() == Method.FOURIER) {
            throw new InvalidProblemException(
                    "method",
                    "a study refines the cells of LDG; for a Fourier grid, run a solver that verifies at each size");
        }
        settings.method(Method.LDG).check(end);
        List<Profile> guarded = initial.stream()
                .map(data -> Guards.profile(data, Guards.INITIAL))
                .toList();
        return new Study(
                new Subject(settings.verify(false), guarded, end, null, null, List.of()),
                new Grid(
                        List.of(settings.mesh()),
                        List.of(settings.degree()),
                        List.of(settings.theta()),
                        List.of(settings.stages()),
                        List.of(settings.dt()),
                        0));
    }

    /** Measures errors against this solution. */
    public Study exact(Wave u) {
        return exactFields(List.of(Objects.requireNonNull(u, "u")));
    }

    /** As {@link #exact}, for each field. */
    public Study exactFields(List<Wave> u) {
        return with(guarded(u, Guards.EXACT), problem.exactGradient(), problem.probes());
    }

    /** Measures the gradient's error against this derivative in x of the exact solution. */
    public Study exactGradient(Wave gradient) {
        return exactGradients(List.of(Objects.requireNonNull(gradient, "gradient")));
    }

    /** As {@link #exactGradient}, for each field. */
    public Study exactGradients(List<Wave> gradients) {
        return with(problem.exact(), guarded(gradients, Guards.EXACT_GRADIENT), problem.probes());
    }

    private List<Wave> guarded(List<Wave> waves, String name) {
        if (waves.size() != problem.initial().size()) {
            throw new InvalidProblemException("exact", name + " does not match the fields; give one for each");
        }
        return waves.stream().map(wave -> Guards.wave(wave, name)).toList();
    }

    /** Reports the final u at these positions. */
    public Study probes(double... positions) {
        Mesh mesh = problem.base().mesh();
        for (double x : positions) {
            if (!(x >= mesh.left() && x <= mesh.right())) {
                throw new InvalidProblemException("probes", "the probe at " + x + " is outside the domain; move it");
            }
        }
        return with(problem.exact(), problem.exactGradient(), boxed(positions));
    }

    /** Uses these numbers of equal cells, in any order and ratio. For unequal cells use {@link #meshes}. */
    public Study cells(int... counts) {
        Mesh base = problem.base().mesh();
        if (!base.isUniform()) {
            throw new InvalidProblemException("cells", "the mesh is not uniform; give each mesh, not a cell count");
        }
        return meshes(
                Arrays.stream(counts).mapToObj(n -> Meshes.uniform(base, n)).toList());
    }

    /** Uses these meshes, which share the domain, ends and dimension of the settings and differ in their cell counts. */
    public Study meshes(List<Mesh> meshes) {
        Mesh base = problem.base().mesh();
        for (Mesh mesh : meshes) {
            if (mesh.left() != base.left()
                    || mesh.right() != base.right()
                    || mesh.leftBoundary() != base.leftBoundary()
                    || mesh.rightBoundary() != base.rightBoundary()
                    || mesh.dimension() != base.dimension()) {
                throw new InvalidProblemException(
                        "domain", "the meshes differ in domain, ends or dimension; make them equal");
            }
        }
        distinct("cells", meshes.stream().map(Mesh::cells).toList());
        List<Mesh> sorted =
                meshes.stream().sorted(Comparator.comparingInt(Mesh::cells)).toList();
        return with(new Grid(sorted, grid.degrees(), grid.thetas(), grid.stages(), grid.dts(), grid.mostStages()));
    }

    /** Uses these degrees. */
    public Study degrees(int... degrees) {
        List<Integer> values = distinct("degree", Arrays.stream(degrees).boxed().toList());
        values.forEach(problem.plain(grid.finest(), 0)::degree);
        return with(new Grid(grid.meshes(), values, grid.thetas(), grid.stages(), grid.dts(), grid.mostStages()));
    }

    /** Uses these flux weights. */
    public Study thetas(double... thetas) {
        List<Double> values = distinct("theta", boxed(thetas));
        values.forEach(problem.plain(grid.finest(), 0)::theta);
        return with(new Grid(grid.meshes(), grid.degrees(), values, grid.stages(), grid.dts(), grid.mostStages()));
    }

    /** Uses these numbers of stages, with steps that are given. */
    public Study stages(int... counts) {
        List<Integer> values = distinct("stages", Arrays.stream(counts).boxed().toList());
        values.forEach(problem.base()::stages);
        return with(new Grid(grid.meshes(), grid.degrees(), grid.thetas(), values, grid.dts(), grid.mostStages()));
    }

    /** Uses these steps, in any order and ratio. */
    public Study dts(double... dts) {
        List<Double> values = distinct("dt", boxed(dts));
        values.forEach(problem.base()::dt);
        List<Double> sorted = values.stream().sorted(Comparator.reverseOrder()).toList();
        return with(new Grid(grid.meshes(), grid.degrees(), grid.thetas(), grid.stages(), sorted, 0));
    }

    /** Gives each run the cheapest stages and step whose time error is under a twentieth of its space error. */
    public Study automaticDt() {
        return automaticDt(MOST_STAGES);
    }

    /** As {@link #automaticDt()}, with at most this many stages. */
    public Study automaticDt(int mostStages) {
        int checked = problem.base().stages(mostStages).stages();
        return with(
                new Grid(grid.meshes(), grid.degrees(), grid.thetas(), grid.stages(), List.of(Double.NaN), checked));
    }

    /** Returns whether the series refine the step rather than the mesh. */
    public boolean refinesTime() {
        return grid.refinesTime();
    }

    /**
     * Returns the members, one run for each row and in that order, for callers who schedule or store them. Those of one
     * call share the work of estimating errors.
     */
    public List<Member> members() {
        if (problem.exact() == null && grid.seriesLength() == 1) {
            throw new InvalidProblemException(
                    "exact",
                    "there is nothing to compare with; give an exact solution, or two or more values of cells or dt");
        }
        if (grid.automatic() && grid.stages().size() > 1) {
            throw new InvalidProblemException(
                    "stages",
                    "an automatic step chooses the stages too; give the steps, or one number for the most stages");
        }
        Estimator estimator = new Estimator(problem, grid);
        List<Member> members = new ArrayList<>();
        for (int degree : grid.degrees()) {
            for (double theta : grid.thetas()) {
                for (Stepping stepping : grid.steppings()) {
                    for (Mesh mesh : grid.meshes()) {
                        boolean first = members.size() % grid.seriesLength() == 0;
                        members.add(new Member(estimator, mesh, degree, theta, stepping, first));
                    }
                }
            }
        }
        members.forEach(Member::requireProjection);
        return List.copyOf(members);
    }

    /** Runs the members in turn on this thread, each with the threads of the settings, and returns their rows. */
    public List<Row> run() {
        List<Row> rows = new ArrayList<>();
        run(row -> rows.add(row.withoutState()));
        return List.copyOf(rows);
    }

    /** As {@link #run()}, but hands over each row when it is finished. */
    public void run(Consumer<Row> finished) {
        Row previous = null;
        for (Member member : members()) {
            Row row = member.run(member.settings(), u -> {});
            previous = previous == null || member.startsSeries() ? row : row.after(previous);
            finished.accept(previous);
        }
    }

    private Study with(Grid changed) {
        return new Study(problem, changed);
    }

    private Study with(@Nullable List<Wave> exact, @Nullable List<Wave> gradient, List<Double> probes) {
        return new Study(new Subject(problem.base(), problem.initial(), problem.end(), exact, gradient, probes), grid);
    }

    private static List<Double> boxed(double[] values) {
        return Arrays.stream(values).boxed().toList();
    }

    private static <T> List<T> distinct(String key, List<T> values) {
        if (values.isEmpty()) {
            throw new InvalidProblemException(key, "the list for " + key + " is empty; give one value or more");
        }
        Set<T> seen = new HashSet<>();
        for (T value : values) {
            if (!seen.add(value)) {
                throw new InvalidProblemException(key, key + " lists " + value + " twice; give each value once");
            }
        }
        return values;
    }
}
