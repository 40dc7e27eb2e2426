package org.cldg.io.input;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.cldg.GroundState;
import org.cldg.Solver;
import org.cldg.formula.Given;
import org.cldg.formula.Lazy;
import org.cldg.formula.Tracking;
import org.cldg.io.samples.SampleGrid;
import org.cldg.io.samples.Samples;
import org.cldg.io.text.BadInputException;
import org.cldg.model.Complex;
import org.cldg.model.InvalidProblemException;
import org.cldg.model.Invariant;
import org.cldg.model.Mesh;
import org.cldg.model.Method;
import org.cldg.model.Observable;
import org.cldg.model.Profile;
import org.cldg.model.Sensitivity;
import org.cldg.model.Warning;
import org.cldg.model.Warning.Kind;
import org.cldg.optics.Link;
import org.cldg.warning.Warnings;
import org.jspecify.annotations.Nullable;

/** A checked, immutable problem, from a case file or example and the flags. Faults are {@link BadInputException}s. */
public final class Case {
    /** How it is solved. */
    public final Scheme scheme;

    /** What a run records. */
    public final Output output;

    /** What it observes at each snapshot. */
    public final Observables observables;

    /** As the user gave them. */
    final CaseKeys given;

    private final @Nullable Translation translation;

    /** Those of the plain case. */
    final CaseKeys keys;

    final Parameters parameters;
    private final Reuse reuse;
    private final @Nullable CaseGradient gradient;
    private final @Nullable Sensitivity sensitivity;
    private final Frame frame;
    private final Mesh mesh;

    private final Invariant conserved;
    private final @Nullable GroundTable groundTable;
    private final List<CaseField> fields;

    private final List<Warning> warnings = new ArrayList<>();

    /** The keys that are no field's own, as they are read. */
    private record Frame(MeshRecipe recipe, Mesh mesh, Scheme scheme, Output output, Supplier<double[]> positions) {}

    Case(CaseKeys keys) {
        this(keys, null);
    }

    /** Makes again only those parts of an original that differ. */
    Case(CaseKeys given, @Nullable Case original) {
        this.given = given;
        Consumer<String> warn = text -> warnings.add(new Warning(Kind.DATA, text));
        reuse = new Reuse(original == null ? null : original.reuse, warn);
        translation = Translation.of(given, reuse);
        keys = translation == null ? given : translation.plain();
        parameters = new Parameters(keys, new Tables(keys, reuse), original == null ? null : original.parameters);
        if (translation != null) {
            parameters.noteUses(translation.parameters());
        }
        keys.refuseRivals();
        Values values = new Values(keys, parameters, null, null);
        frame = reuse.of("frame", Frame.class, values.inputsOf(Key.OF_THE_WHOLE), unused -> readFrame(values));

        mesh = frame.mesh;
        scheme = frame.scheme;
        output = frame.output;
        Section ground = keys.ground();
        groundTable = ground == null
                ? null
                : reuse.of(
                        "ground",
                        GroundTable.class,
                        List.of(
                                GroundTable.views(keys, ground).stream()
                                        .map(view -> new Values(view, parameters, null, null).inputsOf(Key.OF_GROUND))
                                        .toList(),
                                frame),
                        unused -> new GroundTable(keys, parameters, frame.mesh, frame.scheme, ground));
        gradient = keys.has(Key.GRADIENT) ? new CaseGradient(keys, parameters, mesh) : null;
        Tracking tracking = gradient == null ? null : gradient.tracking;
        List<Given> state = groundTable == null
                ? List.of()
                : gradient == null
                        ? GroundFunction.all(groundTable, Map.of(), false)
                        : gradient.follow(
                                groundTable,
                                other -> new Case(other, this).findGround().orElseThrow());
        CaseField.Context context = new CaseField.Context(mesh, start(), end(), warn, reuse, state, tracking);
        fields = CaseField.all(keys, parameters, context);
        observables = new Observables(
                new Values(keys, parameters, state.size() == 1 ? state.get(0) : null, tracking),
                fields.stream().map(field -> field.name).toList(),
                context);
        sensitivity = tracking == null ? null : tracking.of(observables.named(keys.get(Key.GRADIENT)));
        conserved = keys.has(Key.CONSERVE) ? values.word(Key.CONSERVE, Invariant.values()) : Invariant.CHARGE;
        checkMethod();
        parameters.unused().forEach(text -> warnings.add(new Warning(Kind.UNUSED, text)));
        if (!hasMesh() && frame.recipe instanceof MeshRecipe.Graded) {
            warnOfUnused(Key.GRADING, "without cells; give cells too");
        }
        if (mesh.weight(mesh.left()) == 0) {
            warnOfUnused(Key.LEFT_BOUNDARY, "on the axis, where u is regular; drop it, or start the domain above 0");
        }
        if (keys.has(Key.LEFT_BOUNDARY)
                && keys.has(Key.RIGHT_BOUNDARY)
                && keys.given(Key.BOUNDARY)
                        .filter(boundary -> boundary.origin().startsWith("--"))
                        .isPresent()) {
            warnOfUnused(Key.BOUNDARY, "where each end has its own; give left-boundary and right-boundary");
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
        return new Case(given.assign(new TreeMap<>(values)));
    }

    private static Frame readFrame(Values values) {
        CaseKeys keys = values.keys();
        MeshRecipe recipe = MeshRecipe.of(keys, values);
        Mesh mesh = build(keys, recipe, recipe.cells());
        Scheme scheme = Scheme.read(keys, values);
        Output output = Output.read(keys, values, scheme, mesh);
        return new Frame(
                recipe,
                mesh,
                scheme,
                output,
                new Lazy<>(() -> IntStream.range(0, output.samples())
                        .mapToDouble(new SampleGrid(mesh, output.samples())::position)
                        .toArray()));
    }

    private static Mesh build(CaseKeys keys, MeshRecipe recipe, int cells) {
        try {
            return recipe.mesh(cells);
        } catch (InvalidProblemException e) {
            throw keys.blame(e);
        }
    }

    /** Returns whether a term or the band needs the Fourier method. */
    public boolean needsFourier() {
        return keys.has(Key.BAND)
                || fields.stream()
                        .anyMatch(field -> field.equation.dispersionRelation().isPresent()
                                || !field.equation.nonlocal().isEmpty());
    }

    private void checkMethod() {
        if (needsFourier() && keys.parameters().containsKey("k")) {
            throw Objects.requireNonNull(keys.parameters().get("k"))
                    .fault(
                            "k is the wavenumber in a case with terms that are not local; give the parameter another name");
        }
        try {
            withGradient(plainBuilder()).check(end());
        } catch (InvalidProblemException e) {
            // The library does not know why the method is LDG.
            boolean isByDefault = scheme.method() == Method.LDG
                    && !keys.has(Key.METHOD)
                    && !Set.of(
                                    "boundary",
                                    "dimension",
                                    "potential",
                                    "left-value",
                                    "right-value",
                                    "conserve",
                                    "gradient")
                            .contains(e.key());
            String cause = keys.keyOfLdg()
                    .filter(key -> isByDefault)
                    .map(key -> ". The key " + key.spelling() + " has chosen LDG; --method fourier overrides it")
                    .orElse("");
            throw blame(new InvalidProblemException(e.key(), e.getMessage() + cause));
        }
        if (scheme.adapts() || scheme.points() == 0) {
            warnOfUnused(Key.ORDER, "but in a fixed Fourier run; give points and dt, and no tolerance");
        }
    }

    private void warnOfUnused(Key key, String why) {
        keys.given(key)
                .ifPresent(given ->
                        warnings.add(new Warning(Kind.UNUSED, given.origin() + ": this has no effect " + why)));
    }

    /** Returns the pulse and the fibres, if the case is in the units of optics. */
    public Optional<Link> link() {
        return Optional.ofNullable(translation).map(Translation::link);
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
    public Optional<GroundState> findGround(UnaryOperator<Solver.Builder> changes) {
        return groundTable().map(table -> table.find(changes));
    }

    /** The same with the case's settings. */
    public Optional<GroundState> findGround() {
        return findGround(UnaryOperator.identity());
    }

    /** Finds any stationary state and the features of the formulas, and returns the settings of the solver. */
    public Solver.Builder prepareSolver() {
        Optional<GroundState> unused = findGround();
        return Features.name(
                        plainBuilder(),
                        fields.stream().map(field -> field.features).toList(),
                        gradient != null)
                .observe(observables.all().toArray(new Observable[0]));
    }

    /** Returns settings that ask for the case's gradient, if it has one. */
    public Solver.Builder withGradient(Solver.Builder settings) {
        return sensitivity == null ? settings : settings.differentiate(sensitivity);
    }

    /** Returns what names the entries of that gradient. */
    public Optional<CaseGradient> gradient() {
        return Optional.ofNullable(gradient);
    }

    /** Returns about how many bytes of heap the run needs. */
    public long memory() {
        return plainBuilder().memory();
    }

    private Solver.Builder plainBuilder() {
        try {
            Solver.Builder builder = scheme.inSpaceAndTime(
                    Solver.ofFields(fields.stream().map(each -> each.equation).toList(), mesh)
                            .conserve(conserved));
            // With no step to take there is nothing to choose, and a stationary state is on cells already.
            return end() == start() && scheme.method() == Method.AUTO && !needsFourier()
                    ? builder.method(Method.LDG)
                    : builder;
        } catch (InvalidProblemException e) {
            throw blame(e);
        }
    }

    /** Returns the example's name, or the file's without .toml. */
    public String name() {
        return keys.name();
    }

    /** Returns the seed of the noise. */
    public long seed() {
        return keys.has(Key.SEED) ? new Values(keys, parameters, null, null).whole(Key.SEED, 0, Integer.MAX_VALUE) : 0;
    }

    /** Returns the fields, of which a case without [fields] has one. */
    public List<CaseField> fields() {
        return fields;
    }

    /** Returns whether the case has [fields]. */
    public boolean namesFields() {
        return !keys.fields().isEmpty();
    }

    /** Returns whether the equation keeps the total charge. */
    public boolean conservesCharge() {
        return !mesh.isOpen() && fields.stream().allMatch(field -> field.equation.conservesCharge());
    }

    /** Returns whether the equation has an energy, and keeps it. */
    public boolean conservesEnergy() {
        return !mesh.isOpen() && fields.stream().allMatch(field -> field.equation.conservesEnergy());
    }

    /** Returns whether the case gives a number of cells. */
    public boolean hasCells() {
        return keys.has(Key.CELLS);
    }

    /** Returns whether the case gives cells or faces. */
    public boolean hasMesh() {
        return keys.hasMesh();
    }

    /** Returns the mesh. With a tolerance it is the coarsest one: a single cell, if the case gives none. */
    public Mesh mesh() {
        return mesh;
    }

    /** Returns the mesh with the same domain, grading and boundary, and this many cells. */
    public Mesh mesh(int cells) {
        return cells == mesh.cells() ? mesh : build(keys, frame.recipe, cells);
    }

    /** Returns the positions of the samples of a snapshot. Nobody may change the array. */
    public double[] samplePositions() {
        return frame.positions.get();
    }

    /** Returns whether a copy has the same domain, mesh, times and output as this. */
    public boolean sharesFrameWith(Case copy) {
        return frame.equals(copy.frame);
    }

    /** Returns the value of each parameter. */
    public Map<String, Complex> parameterValues() {
        return Collections.unmodifiableMap(parameters.values);
    }

    /** Returns the samples of each table. Nobody may change the arrays. */
    public Map<String, Samples> tableSamples() {
        Map<String, Samples> samples = new LinkedHashMap<>();
        parameters.tables.all.forEach((name, table) -> samples.put(name, table.samples()));
        return samples;
    }

    /** Returns the complex unknowns of the mesh or grid. A run to a tolerance has at least so many. */
    public long unknowns() {
        long ofMesh = mesh.cells() * ((scheme.adapts() ? Scheme.MAX_DEGREE : scheme.degree()) + 1L);
        return fields.size() * (scheme.points() > 0 ? scheme.points() : ofMesh);
    }

    public double start() {
        return scheme.start();
    }

    public double end() {
        return scheme.end();
    }

    /** Returns the step, which with a tolerance is the longest one, or NaN if the case gives none. */
    public double dt() {
        return scheme.dt();
    }

    /** Returns the initial data of the first field. */
    public Profile initial() {
        return fields.get(0).initial;
    }

    /** Returns the initial data of every field. */
    public List<Profile> initials() {
        return fields.stream().map(each -> each.initial).toList();
    }

    /** Returns whether every field has an exact solution. */
    public boolean hasExact() {
        return fields.stream().allMatch(field -> field.exact().isPresent());
    }

    public List<String> warnings() {
        return Warnings.texts(warnings);
    }

    public List<Warning> warningDetails() {
        return List.copyOf(warnings);
    }

    /** Returns the case with every default written out. It names the data files as {@link #writeTo} stores them. */
    public String toToml() {
        return text().toml();
    }

    /** Writes case.toml, any plain case that it stands for, and copies of their data files to a folder that exists. */
    public void writeTo(Path folder) throws IOException {
        text().writeTo(folder, "case.toml");
        if (translation != null) {
            text(keys).writeTo(folder, Translation.FILE);
        }
    }

    /**
     * Returns a digest of all that fixes the results: the parameters, the contents of the data files, and every key but
     * checkpoint-every, the labels and {@code ignoredKeys}. The case that {@link #writeTo} stores has the same.
     */
    public String fingerprint(String... ignoredKeys) {
        return text().digest(List.of(ignoredKeys));
    }

    private CaseText text() {
        return text(translation == null ? keys : translation.stated());
    }

    private CaseText text(CaseKeys written) {
        boolean plain = !namesFields() && groundTable == null && conservesEnergy();
        boolean isNew = needsFourier()
                || mesh.isOpen()
                || fields.stream().anyMatch(field -> Terms.hasDelta(field.equation) || field.noiseReach.isPresent())
                || (groundTable != null
                        && (groundTable.equations.size() > 1
                                || Terms.hasDelta(groundTable.equations.get(0))
                                || !groundTable.equations.get(0).hasEnergy()));
        return new CaseText(written, scheme, output, mesh.dimension(), isNew ? 3 : plain ? 1 : 2);
    }

    /** Returns the solver's complaint with the file and line, or the flag, of the key behind it. */
    public BadInputException blame(InvalidProblemException problem) {
        return keys.blame(problem);
    }
}
