package org.cldg.io.input;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.function.UnaryOperator;
import org.cldg.GroundState;
import org.cldg.Solver;
import org.cldg.io.text.BadInputException;
import org.cldg.model.InvalidProblemException;
import org.cldg.model.Invariant;
import org.cldg.model.Mesh;
import org.cldg.model.Method;
import org.cldg.model.Profile;
import org.cldg.model.RealFunction;
import org.cldg.model.Warning;
import org.cldg.model.Warning.Kind;
import org.cldg.warning.Warnings;
import org.jspecify.annotations.Nullable;

/** A checked, immutable problem, from a case file or example and the flags. Faults are {@link BadInputException}s. */
public final class Case {
    /** How it is solved. */
    public final Scheme scheme;

    /** What a run records. */
    public final Output output;

    private final CaseKeys keys;
    private final MeshRecipe recipe;
    private final Mesh mesh;

    private final Invariant conserved;
    private final @Nullable GroundTable groundTable;
    private final List<CaseField> fields;

    private final List<Warning> warnings = new ArrayList<>();

    Case(CaseKeys keys) {
        this.keys = keys;
        Parameters parameters = new Parameters(keys);
        keys.refuseRivals();
        Values values = new Values(keys, parameters, null);
        recipe = MeshRecipe.of(keys, values);
        mesh = build(recipe.cells());
        scheme = Scheme.read(keys, values);
        Section ground = keys.ground();
        CaseField.Context context = new CaseField.Context(
                mesh,
                start(),
                end(),
                text -> warnings.add(new Warning(Kind.DATA, text)),
                ground == null ? null : new GroundFunction());
        groundTable = ground == null ? null : new GroundTable(keys.within(ground), parameters, context, ground);
        fields = CaseField.all(keys, parameters, context);
        conserved = keys.has(Key.CONSERVE) ? values.word(Key.CONSERVE, Invariant.values()) : Invariant.CHARGE;
        output = Output.read(keys, values, scheme, mesh);
        checkMethod();
        parameters.unused().forEach(text -> warnings.add(new Warning(Kind.UNUSED, text)));
        if (!hasMesh() && recipe instanceof MeshRecipe.Graded) {
            warnings.add(new Warning(
                    Kind.UNUSED,
                    keys.get(Key.GRADING).origin() + ": this has no effect without cells; give cells too"));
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
        return new Case(keys.assign(new TreeMap<>(values)));
    }

    private Mesh build(int cells) {
        try {
            return recipe.mesh(cells);
        } catch (InvalidProblemException e) {
            throw blame(e);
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
            plainBuilder().check(end());
        } catch (InvalidProblemException e) {
            // The library does not know why the method is LDG.
            boolean isByDefault = scheme.method() == Method.LDG
                    && !keys.has(Key.METHOD)
                    && !Set.of("boundary", "conserve").contains(e.key());
            String cause = keys.keyOfLdg()
                    .filter(key -> isByDefault)
                    .map(key -> ". The key " + key.spelling() + " has chosen LDG; --method fourier overrides it")
                    .orElse("");
            throw blame(new InvalidProblemException(e.key(), e.getMessage() + cause));
        }
        if (keys.has(Key.ORDER) && (scheme.adapts() || scheme.points() == 0)) {
            warnings.add(new Warning(
                    Kind.UNUSED,
                    keys.get(Key.ORDER).origin()
                            + ": this has no effect but in a fixed Fourier run; give points and dt, and no tolerance"));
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
    public Optional<GroundState> findGround(UnaryOperator<Solver.Builder> changes) {
        return groundTable().map(table -> table.find(mesh, builder -> changes.apply(scheme.inSpace(builder))));
    }

    /** The same with the case's settings. */
    public Optional<GroundState> findGround() {
        return findGround(UnaryOperator.identity());
    }

    /** What formulas call as ground(x). */
    private final class GroundFunction implements RealFunction {
        private volatile @Nullable GroundState state;

        @Override
        public double at(double x) {
            GroundState found = state;
            if (found == null) {
                found = findGround().orElseThrow();
                state = found;
            }
            return found.value(x);
        }
    }

    /** Finds any stationary state and the features of the formulas, and returns the settings of the solver. */
    public Solver.Builder prepareSolver() {
        Optional<GroundState> unused = findGround();
        List<DoubleFunction<double[]>> moving =
                fields.stream().flatMap(field -> field.features.moving()).toList();
        Solver.Builder builder = plainBuilder();
        if (!moving.isEmpty()) {
            builder = builder.movingFeatures(time -> moving.stream()
                    .flatMapToDouble(term -> Arrays.stream(term.apply(time)))
                    .toArray());
        }
        return builder.features(fields.stream()
                        .flatMapToDouble(field -> field.features.positions())
                        .toArray())
                .events(fields.stream()
                        .flatMapToDouble(field -> field.features.times())
                        .toArray());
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
        return fields.stream().allMatch(field -> field.equation.conservesCharge());
    }

    /** Returns whether the equation has an energy, and keeps it. */
    public boolean conservesEnergy() {
        return fields.stream().allMatch(field -> field.equation.conservesEnergy());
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
        return cells == mesh.cells() ? mesh : build(cells);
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

    /** Writes case.toml and copies of its data files to a folder that exists. */
    public void writeTo(Path folder) throws IOException {
        text().writeTo(folder);
    }

    /**
     * Returns a digest of all that fixes the results: the parameters, the contents of the data files, and every key but
     * checkpoint-every, the labels and {@code ignoredKeys}. The case that {@link #writeTo} stores has the same.
     */
    public String fingerprint(String... ignoredKeys) {
        return text().digest(List.of(ignoredKeys));
    }

    private CaseText text() {
        boolean plain = !namesFields() && groundTable == null && conservesEnergy();
        return new CaseText(keys, scheme, output, needsFourier() ? 3 : plain ? 1 : 2);
    }

    /** Returns the solver's complaint with the file and line, or the flag, of the key behind it. */
    public BadInputException blame(InvalidProblemException problem) {
        return keys.blame(problem);
    }
}
