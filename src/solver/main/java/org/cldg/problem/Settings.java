package org.cldg.problem;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ForkJoinPool;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cldg.model.Boundary;
import org.cldg.model.Complex;
import org.cldg.model.Delta;
import org.cldg.model.Equation;
import org.cldg.model.Events;
import org.cldg.model.InvalidProblemException;
import org.cldg.model.Invariant;
import org.cldg.model.Mesh;
import org.cldg.model.Method;
import org.cldg.model.Observable;
import org.cldg.model.Projection;
import org.cldg.model.Sensitivity;
import org.jspecify.annotations.Nullable;

/**
 * All that the caller has said of a solver. Nobody may change the arrays.
 *
 * @param equations one for each field
 * @param mesh with a tolerance, the coarsest one
 * @param exterior where the mesh reaches beyond the domain
 * @param dt the step, which with a tolerance is the longest one, or NaN
 * @param tolerance NaN for a fixed mesh and step
 * @param verify null for the default
 * @param features where the caller knows of a jump or a thin feature
 * @param namesAll whether those are all, and the moving ones all that come later
 * @param movingFeatures the same at any time
 * @param events when the caller knows of a jump or a short pulse
 * @param corners the positions that a tolerance must make faces
 * @param stops the times on which its steps must land
 * @param observed those whose errors are estimated
 * @param threads 0 for the default
 * @param vectors whether the vector kernels are to run, or null for wherever they can
 */
@SuppressWarnings({"ArrayRecordComponent", "InvalidParam"})
public record Settings(
        List<Equation> equations,
        Mesh mesh,
        Exterior exterior,
        Method method,
        Spectral spectral,
        int degree,
        double theta,
        int stages,
        Projection projection,
        Invariant conserved,
        double startTime,
        double dt,
        double tolerance,
        @Nullable Boolean verify,
        double[] features,
        boolean namesAll,
        @Nullable DoubleFunction<double[]> movingFeatures,
        Events events,
        double[] corners,
        Events stops,
        List<Observable> observed,
        @Nullable Sensitivity sensitivity,
        int threads,
        @Nullable ForkJoinPool pool,
        @Nullable Boolean vectors) {
    private static final int MAX_FIELDS = 8;

    /** Squares of round-off must not underflow, nor cubes of the data overflow. */
    public static final double MIN_AMPLITUDE = 1e-80;

    private static final double MAX_AMPLITUDE = 1e80;

    /** The density at a point where |u|² is 0 or underflows. It is large enough that 1 / s stays finite. */
    public static final double EMPTY = 0x1p-960;

    /** A copy that may be changed, for {@link #with}. */
    public final class Draft {
        public List<Equation> equations = equations();
        public Mesh mesh = mesh();
        public Exterior exterior = exterior();
        public Method method = method();
        public Spectral spectral = spectral();
        public int degree = degree();
        public double theta = theta();
        public int stages = stages();
        public Projection projection = projection();
        public Invariant conserved = conserved();
        public double startTime = startTime();
        public double dt = dt();
        public double tolerance = tolerance();
        public @Nullable Boolean verify = verify();
        public double[] features = features();
        public boolean namesAll = namesAll();
        public @Nullable DoubleFunction<double[]> movingFeatures = movingFeatures();
        public Events events = events();
        public double[] corners = corners();
        public Events stops = stops();
        public List<Observable> observed = observed();
        public @Nullable Sensitivity sensitivity = sensitivity();
        public int threads = threads();
        public @Nullable ForkJoinPool pool = pool();
        public @Nullable Boolean vectors = vectors();
    }

    /** Returns the defaults. */
    public static Settings of(List<Equation> equations, Mesh mesh) {
        require(
                !equations.isEmpty() && equations.size() <= MAX_FIELDS,
                "fields",
                equations.size(),
                "1 to " + MAX_FIELDS);
        double[] none = {};
        return new Settings(
                List.copyOf(equations),
                Objects.requireNonNull(mesh, "mesh"),
                Exterior.NONE,
                Method.LDG,
                Spectral.DEFAULT,
                2,
                1,
                1,
                Projection.L2,
                Invariant.CHARGE,
                0,
                Double.NaN,
                Double.NaN,
                null,
                none,
                false,
                null,
                (from, to) -> none,
                none,
                (from, to) -> none,
                List.of(),
                null,
                0,
                null,
                null);
    }

    /** Returns a copy with some changes. */
    public Settings with(Consumer<Draft> changes) {
        Draft d = new Draft();
        changes.accept(d);
        return new Settings(
                d.equations,
                d.mesh,
                d.exterior,
                d.method,
                d.spectral,
                d.degree,
                d.theta,
                d.stages,
                d.projection,
                d.conserved,
                d.startTime,
                d.dt,
                d.tolerance,
                d.verify,
                d.features,
                d.namesAll,
                d.movingFeatures,
                d.events,
                d.corners,
                d.stops,
                d.observed,
                d.sensitivity,
                d.threads,
                d.pool,
                d.vectors);
    }

    /** Returns a copy on other cells. */
    public Settings on(Mesh other, int ofDegree) {
        return with(copy -> {
            copy.mesh = other;
            copy.degree = ofDegree;
        });
    }

    public static void require(boolean valid, String key, Object value, String wanted) {
        if (!valid) {
            throw new InvalidProblemException(key, key + " is " + value + "; give " + wanted);
        }
    }

    public static void requireAmplitude(double amplitude) {
        if (amplitude != 0 && !(amplitude >= MIN_AMPLITUDE && amplitude <= MAX_AMPLITUDE)) {
            throw new InvalidProblemException(
                    "initial",
                    "the data has amplitude " + amplitude + "; give finite values, scaled to lie between "
                            + MIN_AMPLITUDE + " and " + MAX_AMPLITUDE);
        }
    }

    /** Returns the events between two times, in either order. */
    public double[] eventsBetween(double from, double to) {
        return events.between(Math.min(from, to), Math.max(from, to));
    }

    /** Returns the key of something that only the Fourier method can do, or "". */
    public String keyOfFourier() {
        if (!all(equation -> equation.dispersionRelation().isEmpty())) {
            return "dispersion-relation";
        }
        if (!all(equation -> equation.nonlocal().isEmpty())) {
            return all(equation ->
                            equation.nonlocal().isEmpty() || equation.source().isEmpty())
                    ? "nonlinearity"
                    : "source";
        }
        return spectral.hasBand() ? "band" : spectral.points() > 0 ? "points" : "";
    }

    /** The same for LDG. */
    public String keyOfLdg() {
        if (mesh.boundary() != Boundary.PERIODIC) {
            return mesh.dimension() > 1 ? "dimension" : "boundary";
        }
        return !all(equation -> equation.pointPotentials().isEmpty())
                ? "potential"
                : conserved == Invariant.ENERGY ? "conserve" : "";
    }

    /** Throws if a run between these times would undo diffusion, which amplifies the shortest waves without bound. */
    public void requireDirection(double from, double to) {
        for (int field = 0; field < fields(); field++) {
            if (equations.get(field).complexDispersion().im() * Math.signum(to - from) > 0) {
                throw new InvalidProblemException(
                        "dispersion",
                        "the imaginary part of the dispersion would sharpen u as the run goes on, and such backward diffusion has no"
                                + " solution; give it the other sign, or run the other way");
            }
        }
    }

    public boolean adapts() {
        return !Double.isNaN(tolerance);
    }

    public boolean verifies() {
        return verify == null ? adapts() : verify;
    }

    /** Returns the standing features, and the moving ones at a time. */
    public double[] featuresAt(double time) {
        return movingFeatures == null
                ? features
                : DoubleStream.concat(Arrays.stream(features), Arrays.stream(movingFeatures.apply(time)))
                        .toArray();
    }

    public int fields() {
        return equations.size();
    }

    /** Returns where any field has a point potential, in increasing order, with those that only round-off parts as one. */
    public double[] pointPositions() {
        double[] all = equations.stream()
                .flatMap(equation -> equation.pointPotentials().stream())
                .mapToDouble(Delta::at)
                .sorted()
                .toArray();
        return IntStream.range(0, all.length)
                .filter(i -> i == 0 || all[i] - all[i - 1] > 16 * ulp())
                .mapToDouble(i -> all[i])
                .toArray();
    }

    /** Returns the largest |a|. */
    public double dispersion() {
        double largest = 0;
        for (int field = 0; field < fields(); field++) {
            Complex a = equations.get(field).complexDispersion();
            largest = Math.max(largest, Math.abs(a.re()) + Math.abs(a.im()));
        }
        return largest;
    }

    public int mostThreads() {
        int cores = Runtime.getRuntime().availableProcessors();
        return threads > 0 ? threads : pool == null ? cores : Math.min(cores, pool.getParallelism());
    }

    /** Returns the unknowns of all fields. */
    public int unknowns() {
        return fields() * mesh.cells() * (degree + 1);
    }

    /** Returns the length of the domain. */
    public double length() {
        return mesh.right() - mesh.left();
    }

    /** Returns whether every field keeps its charge.  */
    public boolean conservesCharge() {
        return !mesh.isOpen() && all(Equation::conservesCharge);
    }

    /** The same for one field. */
    public boolean conservesCharge(int field) {
        return !mesh.isOpen() && equations.get(field).conservesCharge();
    }

    public boolean conservesEnergy() {
        return !mesh.isOpen() && all(Equation::conservesEnergy);
    }

    /** Returns whether any field has a source, or a value at a wall. */
    public boolean isDriven() {
        return !all(equation -> equation.source().isEmpty() && !End.anyValue(equation));
    }

    /** Returns whether an equation is known to have no f. */
    public static boolean isLinear(Equation equation) {
        return equation.generalNonlinearity().isEmpty()
                && equation.nonlinearity().cubicStrength().orElse(1) == 0;
    }

    /** Returns whether any dispersion is complex. */
    public boolean diffuses() {
        return !all(equation -> equation.complexDispersion().im() == 0);
    }

    /** The steps ask, so this uses no stream, which would allocate. */
    private boolean all(Predicate<Equation> holds) {
        for (int field = 0; field < fields(); field++) {
            if (!holds.test(equations.get(field))) {
                return false;
            }
        }
        return true;
    }

    /** Returns the spacing of the numbers at the far end of the domain. */
    public double ulp() {
        return Math.ulp(Math.max(Math.abs(mesh.left()), Math.abs(mesh.right())));
    }
}
