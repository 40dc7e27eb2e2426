package org.cldg.io.input;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.cldg.GroundState;
import org.cldg.Solver;
import org.cldg.model.Equation;
import org.cldg.model.InvalidProblemException;
import org.cldg.model.Invariant;
import org.cldg.model.Mesh;
import org.cldg.model.Profile;
import org.cldg.model.Projection;
import org.cldg.model.RealFunction;
import org.cldg.model.Wave;
import org.jspecify.annotations.Nullable;

/** A checked, immutable problem, from a case file or example and the flags. Faults are {@link BadInputException}s. */
public final class Case {
    private static final int MAX_SAMPLES = 100_000_000;
    private static final int MAX_DEGREE = 15;
    private static final double MAX_STEPS = 1e15;
    private static final int DEFAULT_SNAPSHOTS = 100;
    private static final double DEFAULT_TOLERANCE = 1e-6;

    /** Odd, so that the middle of the domain is among them. */
    private static final int SAMPLES_OF_A_MOVING_MESH = 4097;

    /** The keys whose defaults do not hold with a tolerance. */
    private static final Set<Key> LEFT_TO_THE_SOLVER = Set.of(Key.GRADING, Key.DEGREE, Key.STAGES, Key.PROJECTION);

    private final Settings settings;
    private final MeshRecipe recipe;
    private final Mesh mesh;
    private final int degree;
    private final double theta;
    private final int stages;
    private final Projection projection;
    private final double start;
    private final double end;
    private final double dt;
    private final double tolerance;
    private final boolean verify;
    private final Invariant conserved;
    private final @Nullable GroundTable groundTable;
    private final List<Field> fields;
    private final List<Double> probes;
    private final double every;
    private final int samples;
    private final double checkpointEvery;
    private final List<String> warnings = new ArrayList<>();

    Case(Settings settings) {
        this.settings = settings;
        Parameters parameters = new Parameters(settings);
        settings.refuseRivals();
        Values values = new Values(settings, parameters);
        recipe = MeshRecipe.of(settings, values);
        mesh = build(recipe.cells());
        degree = values.whole(Key.DEGREE, 0, MAX_DEGREE);
        theta = values.number(Key.THETA, weight -> weight >= 0 && weight <= 1, "a weight from 0 to 1");
        stages = values.whole(Key.STAGES, 1, 6);
        projection = values.word(Key.PROJECTION, Projection.values());
        start = values.number(Key.START);
        Section ground = settings.ground();
        end = ground != null && !settings.has(Key.END) ? start : values.number(Key.END);
        dt = settings.has(Key.DT) ? readStep(values) : Double.NaN;
        tolerance = readTolerance(values);
        verify = settings.has(Key.VERIFY) ? values.isOn(Key.VERIFY) : adapts();
        Field.Frame frame =
                new Field.Frame(mesh, start, end, warnings::add, ground == null ? null : new GroundFunction());
        groundTable = ground == null ? null : new GroundTable(settings.within(ground), parameters, frame, ground);
        fields = Field.all(settings, parameters, frame);
        conserved = settings.has(Key.CONSERVE) ? values.word(Key.CONSERVE, Invariant.values()) : Invariant.CHARGE;
        probes = settings.has(Key.PROBES) ? readProbes(values) : List.of();
        every = settings.has(Key.EVERY) ? values.positive(Key.EVERY) : defaultEvery();
        samples = settings.has(Key.SAMPLES) ? values.whole(Key.SAMPLES, 2, MAX_SAMPLES) : defaultSamples();
        checkpointEvery = values.number(Key.CHECKPOINT_EVERY, seconds -> seconds >= 0, "0 or more seconds");
        warnings.addAll(parameters.unused());
        if (!hasMesh() && recipe instanceof MeshRecipe.Graded) {
            warnings.add(settings.get(Key.GRADING).origin() + ": this has no effect without cells; give cells too");
        }
    }

    /** Reads a case. Overrides are text, as flags give it; an empty one takes its key out of the case. */
    public static Case load(
            String fileOrExample, Map<String, String> keyOverrides, Map<String, String> parameterOverrides) {
        return load(fileOrExample, keyOverrides, parameterOverrides, Map.of());
    }

    /** Reads a case with overrides, and then with further values as {@link #with(Map)} takes them. */
    public static Case load(
            String fileOrExample,
            Map<String, String> keyOverrides,
            Map<String, String> parameterOverrides,
            Map<String, String> values) {
        return new Case(CaseFile.load(fileOrExample)
                .override(keyOverrides, parameterOverrides)
                .assign(values));
    }

    /** Returns a copy with another value for one key or parameter. */
    public Case with(String keyOrParameter, String value) {
        return with(Map.of(keyOrParameter, value));
    }

    /** Returns a copy with other values for several keys and parameters, which are checked together. */
    public Case with(Map<String, String> values) {
        return new Case(settings.assign(new TreeMap<>(values)));
    }

    private double readTolerance(Values values) {
        if (settings.has(Key.TOLERANCE)) {
            return values.number(Key.TOLERANCE, value -> value >= 1e-12 && value <= 0.1, "a number from 1e-12 to 0.1");
        }
        return hasMesh() && (settings.has(Key.DT) || end == start) ? Double.NaN : DEFAULT_TOLERANCE;
    }

    private double readStep(Values values) {
        double step = values.positive(Key.DT);
        if (!(Math.abs(end - start) / step <= MAX_STEPS)) {
            throw settings.get(Key.DT)
                    .fault("the run would take more than 1e15 steps; give a larger dt or a nearer end");
        }
        return step;
    }

    private List<Double> readProbes(Values values) {
        List<Double> positions = values.numbers(Key.PROBES);
        for (double x : positions) {
            if (x < mesh.left() || x > mesh.right()) {
                throw settings.get(Key.PROBES)
                        .fault(Quoting.number(x) + " lies outside the domain [" + Quoting.number(mesh.left()) + ", "
                                + Quoting.number(mesh.right()) + "]; move it, or drop all probes with --probes ''");
            }
        }
        return positions;
    }

    /** On a fixed step, a whole number of them spaces the snapshots evenly. Rounding to 15 digits makes 3 × 0.1 read 0.3. */
    private double defaultEvery() {
        double span = Math.abs(end - start);
        if (span == 0 && (adapts() || Double.isNaN(dt))) {
            return 1;
        }
        double interval =
                adapts() ? span / DEFAULT_SNAPSHOTS : Math.max(1, Math.rint(span / dt / DEFAULT_SNAPSHOTS)) * dt;
        double rounded = new BigDecimal(interval).round(new MathContext(15)).doubleValue();
        return Double.isFinite(rounded) ? rounded : interval;
    }

    private int defaultSamples() {
        return adapts()
                ? SAMPLES_OF_A_MOVING_MESH
                : (int) Math.max(512, Math.min(4096, 2L * mesh.cells() * (degree + 1)));
    }

    private Mesh build(int cells) {
        try {
            return recipe.mesh(cells);
        } catch (InvalidProblemException e) {
            throw blame(e);
        }
    }

    /** Returns the [ground] table, if there is one. */
    public Optional<GroundTable> groundTable() {
        return Optional.ofNullable(groundTable);
    }

    /**
     * Returns the stationary state, if the case has one. The first call finds it, with these changes to its settings.
     *
     * @throws org.cldg.SolverException if there is none
     */
    public Optional<GroundState> ground(UnaryOperator<Solver.Builder> changes) {
        return groundTable()
                .map(table -> table.find(mesh, builder -> {
                    Solver.Builder scheme = builder.degree(degree).theta(theta).startTime(start);
                    return changes.apply(adapts() ? scheme.tolerance(tolerance) : scheme);
                }));
    }

    /** The same with the case's settings. */
    public Optional<GroundState> ground() {
        return ground(UnaryOperator.identity());
    }

    /** What formulas call as ground(x). */
    private final class GroundFunction implements RealFunction {
        private volatile @Nullable GroundState state;

        @Override
        public double at(double x) {
            GroundState found = state;
            if (found == null) {
                found = ground().orElseThrow();
                state = found;
            }
            return found.value(x);
        }
    }

    /** Returns a builder with this case's equation, mesh, scheme, step, tolerance and start. It finds any stationary state. */
    public Solver.Builder builder() {
        Optional<GroundState> unused = ground();
        return plainBuilder()
                .features(fields.stream()
                        .flatMapToDouble(field -> field.features().positions())
                        .toArray())
                .events(fields.stream()
                        .flatMapToDouble(field -> field.features().times())
                        .toArray());
    }

    /** Returns about how many bytes of heap the run needs. */
    public long memory() {
        return plainBuilder().memory();
    }

    private Solver.Builder plainBuilder() {
        try {
            Solver.Builder builder = Solver.ofFields(
                            fields.stream().map(Field::equation).toList(), mesh)
                    .conserve(conserved)
                    .degree(degree)
                    .theta(theta)
                    .stages(stages)
                    .projection(projection)
                    .verify(verify)
                    .startTime(start);
            if (!Double.isNaN(dt)) {
                builder = builder.dt(dt);
            } else if (!adapts()) {
                // No step is taken, so any size will do.
                builder = builder.dt(1);
            }
            return adapts() ? builder.tolerance(tolerance) : builder;
        } catch (InvalidProblemException e) {
            throw blame(e);
        }
    }

    /** Returns the example's name, or the file's without .toml. */
    public String name() {
        return settings.name();
    }

    /** Returns the fields, of which a case without [fields] has one. */
    public List<Field> fields() {
        return fields;
    }

    /** Returns whether the case has [fields]. */
    public boolean namesFields() {
        return !settings.fields().isEmpty();
    }

    /** Returns the equation of the first field. */
    public Equation equation() {
        return fields.get(0).equation();
    }

    /** Returns whether the equation keeps the total charge. */
    public boolean conservesCharge() {
        return fields.stream().allMatch(field -> field.equation().conservesCharge());
    }

    /** Returns whether the equation has an energy, and keeps it. */
    public boolean conservesEnergy() {
        return fields.stream().allMatch(field -> field.equation().conservesEnergy());
    }

    /** Returns whether the case gives a number of cells. */
    public boolean hasCells() {
        return settings.has(Key.CELLS);
    }

    /** Returns whether the case gives cells or faces. */
    public boolean hasMesh() {
        return settings.has(Key.CELLS) || settings.has(Key.FACES_FILE);
    }

    /** Returns the mesh. With a tolerance it is the coarsest one: a single cell, if the case gives none. */
    public Mesh mesh() {
        return mesh;
    }

    /** Returns the mesh with the same domain, grading and boundary, and this many cells. */
    public Mesh mesh(int cells) {
        return cells == mesh.cells() ? mesh : build(cells);
    }

    public int degree() {
        return degree;
    }

    /** Returns the complex unknowns of the mesh. A run to a tolerance has at least so many. */
    public long unknowns() {
        return (long) fields.size() * mesh.cells() * ((adapts() ? MAX_DEGREE : degree) + 1L);
    }

    public double theta() {
        return theta;
    }

    public int stages() {
        return stages;
    }

    public Projection projection() {
        return projection;
    }

    public double start() {
        return start;
    }

    public double end() {
        return end;
    }

    /** Returns the step, which with a tolerance is the longest one, or NaN if the case gives none. */
    public double dt() {
        return dt;
    }

    /** Returns the tolerance, or NaN for a fixed mesh and step. */
    public double tolerance() {
        return tolerance;
    }

    /** Returns whether the solver chooses the mesh and the steps, to meet a tolerance. */
    public boolean adapts() {
        return !Double.isNaN(tolerance);
    }

    /** Returns whether the error is estimated from a second run. */
    public boolean verify() {
        return verify;
    }

    /** Returns the initial data of the first field. */
    public Profile initial() {
        return fields.get(0).initial();
    }

    /** Returns the initial data of every field. */
    public List<Profile> initials() {
        return fields.stream().map(Field::initial).toList();
    }

    /** Returns the exact solution of the first field. */
    public Optional<Wave> exact() {
        return fields.get(0).exact();
    }

    /** Returns whether every field has an exact solution. */
    public boolean hasExact() {
        return fields.stream().allMatch(field -> field.exact().isPresent());
    }

    /** Returns positions inside the domain. */
    public List<Double> probes() {
        return probes;
    }

    /** Returns the time between snapshots, which is positive. */
    public double every() {
        return every;
    }

    /** Returns the points in a snapshot, 2 or more. */
    public int samples() {
        return samples;
    }

    /** Returns the name of the x axis in figures. It is the user's text. */
    public String xLabel() {
        return label(Key.X_LABEL, "x");
    }

    /** Returns the same for the t axis. */
    public String tLabel() {
        return label(Key.T_LABEL, "t");
    }

    private String label(Key key, String fallback) {
        return settings.given(key).map(label -> Quoting.printable(label.text())).orElse(fallback);
    }

    /** Returns the wall-clock seconds between checkpoints. */
    public double checkpointEvery() {
        return checkpointEvery;
    }

    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    /** Returns the case with every default written out. It names the data files as {@link #writeTo} stores them. */
    public String toToml() {
        return text().toml();
    }

    /** Writes case.toml and copies of its data files to a folder that exists. */
    public void writeTo(Path folder) throws IOException {
        settings.top().writeFiles(folder, "");
        for (Map.Entry<String, Section> table : settings.fields().entrySet()) {
            table.getValue().writeFiles(folder, table.getKey());
        }
        Files.writeString(folder.resolve("case.toml"), toToml());
    }

    /**
     * Returns a digest of all that fixes the results: the parameters, the contents of the data files, and every key but
     * checkpoint-every, the labels and {@code ignoredKeys}. The case that {@link #writeTo} stores has the same.
     */
    public String fingerprint(String... ignoredKeys) {
        return text().digest(List.of(ignoredKeys));
    }

    private CaseText text() {
        Map<Key, String> derived = new EnumMap<>(Key.class);
        derived.put(Key.END, Quoting.number(end));
        derived.put(Key.EVERY, Quoting.number(every));
        derived.put(Key.SAMPLES, Quoting.number(samples));
        if (adapts()) {
            derived.put(Key.TOLERANCE, Quoting.number(tolerance));
            derived.put(Key.VERIFY, Boolean.toString(verify));
        }
        return new CaseText(
                settings,
                derived,
                adapts() ? LEFT_TO_THE_SOLVER : Set.of(),
                namesFields() || groundTable != null || !conservesEnergy() ? CaseFile.VERSION : 1);
    }

    /** Returns the solver's complaint with the file and line, or the flag, of the key behind it. */
    public BadInputException blame(InvalidProblemException problem) {
        Stream<Key> suspects = switch (problem.key()) {
            case "initial" -> Stream.of(Key.INITIAL, Key.INITIAL_FILE, Key.EXACT);
            case "cells", "domain" -> Stream.concat(Key.spelt(problem.key()).stream(), Stream.of(Key.FACES_FILE));
            default -> Key.spelt(problem.key()).stream();
        };
        String origin = suspects.flatMap(key -> settings.given(key).stream())
                .map(Setting::origin)
                .findFirst()
                .orElse(settings.source() + ", " + problem.key());
        return new BadInputException(origin + ": " + problem.getMessage(), problem);
    }
}
