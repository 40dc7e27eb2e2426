package org.cldg.io.input;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.cldg.formula.Definitions;
import org.cldg.formula.Formula;
import org.cldg.formula.Given;
import org.cldg.formula.Lazy;
import org.cldg.formula.Noise;
import org.cldg.io.samples.SampledProfile;
import org.cldg.io.samples.Samples;
import org.cldg.io.text.BadInputException;
import org.cldg.io.text.Setting;
import org.cldg.model.Complex;
import org.cldg.model.Mesh;
import org.cldg.model.Profile;
import org.cldg.model.Sensitivity;
import org.cldg.model.Wave;

/** The initial data of one field and any exact solution, with the places at which the data may jump or be thin. */
final class FieldData {
    /** The keys that it is read from. */
    static final List<Key> KEYS = List.of(Key.INITIAL, Key.INITIAL_FILE, Key.INITIAL_COLUMNS, Key.EXACT, Key.SEED);

    private static final String STATE = Definitions.GROUND + "(x)";

    final Optional<Formula> exact;
    final Optional<Wave> exactWave;
    final Profile initial;
    Supplier<double[]> hints = () -> new double[0];
    Supplier<double[]> corners = hints;
    boolean isFormula;

    /** Whether no formula shows a jump or a corner in it. */
    boolean isSmooth = true;

    /** The largest |k| of any noise in it. */
    OptionalDouble noiseReach = OptionalDouble.empty();

    private final String name;
    private final int index;
    private final int seed;
    private final Consumer<String> warn;

    FieldData(String name, int index, Values values, CaseField.Context context, Consumer<String> warn) {
        this.name = name;
        this.index = index;
        this.warn = warn;
        CaseKeys keys = values.keys();
        seed = values.seed();
        Optional<Wave> supplied = keys.function(Key.EXACT).map(Wave.class::cast);
        exact = keys.given(Key.EXACT)
                .filter(given -> supplied.isEmpty())
                .map(given -> values.formula(Key.EXACT, formula -> formula, "x", "t"));
        exactWave = supplied.or(() -> exact.map(Formula::wave));
        initial = readInitial(keys, values, context);
    }

    private Profile readInitial(CaseKeys keys, Values values, CaseField.Context context) {
        if (keys.has(Key.INITIAL_FILE)) {
            Samples data = readSamples(keys);
            hints = hintsOf(data);
            return SampledProfile.of(data, context.mesh(), keys.get(Key.INITIAL_FILE), warn);
        }
        keys.given(Key.INITIAL_COLUMNS)
                .filter(columns -> keys.fields().isEmpty())
                .ifPresent(columns -> warn.accept(columns.origin() + ": this has no effect without initial-file"));
        Optional<SuppliedFunction> function = keys.function(Key.INITIAL);
        if (function.isPresent()) {
            return function.get().profile();
        }
        if (keys.has(Key.INITIAL)) {
            Setting given = keys.get(Key.INITIAL);
            if (given.text().matches("(?i).*\\.(csv|tsv|txt|dat|npy)\\s*")) {
                throw given.fault("this is a file name, not a formula; give it as initial-file");
            }
            Noise noise = new Noise(
                    seed, name, context.mesh().right() - context.mesh().left());
            Formula formula = given.read(text -> Formula.ofData(text, values.definitionsFor(text), noise));
            noiseReach = noise.isCalled() ? OptionalDouble.of(noise.reach()) : noiseReach;
            note(Key.INITIAL, formula, values, context);
            return formula.profile();
        }
        Given ground = values.ground();
        if (ground != null) {
            values.track(
                    Sensitivity.Term.INITIAL,
                    index,
                    Key.START,
                    () -> Formula.parse(STATE, values.definitionsFor(STATE), "x")
                            .atPoints());
            return x -> new Complex(ground.at(x), 0);
        }
        Wave solution = exactWave.orElseThrow(() -> new BadInputException(keys.source()
                + ": there is no initial data" + (keys.fields().isEmpty() ? "" : " for the field " + name)
                + "; give one of the keys initial, initial-file and exact, as in " + Key.INITIAL.example()));
        exact.ifPresent(formula -> note(Key.EXACT, formula, values, context));
        return solution.atTime(context.start());
    }

    private Samples readSamples(CaseKeys keys) {
        Optional<Samples> supplied = keys.samples(Key.INITIAL_FILE);
        if (supplied.isEmpty()) {
            return keys.top().file(Key.INITIAL_FILE).samples(keys.given(Key.INITIAL_COLUMNS), warn);
        }
        if (keys.has(Key.INITIAL_COLUMNS)) {
            throw keys.get(Key.INITIAL_COLUMNS)
                    .fault(
                            "the initial data is not from a file, so it has no columns; drop the key with --initial-columns ''");
        }
        return supplied.get();
    }

    private void note(Key key, Formula data, Values values, CaseField.Context context) {
        Mesh mesh = context.mesh();
        double start = context.start();
        isFormula = true;
        isSmooth = data.isSmooth();
        hints = new Lazy<>(() -> data.landmarks(mesh.left(), mesh.right(), start));
        corners = new Lazy<>(
                () -> data.callsAFunction() ? data.atPoints().corners(mesh.left(), mesh.right()) : new double[0]);
        values.track(Sensitivity.Term.INITIAL, index, key, data::atPoints);
    }

    /** Of samples, the ends and the peak count. */
    private static Supplier<double[]> hintsOf(Samples samples) {
        int peak = 0;
        for (int k = 1; k < samples.count(); k++) {
            peak = samples.modulus(k) > samples.modulus(peak) ? k : peak;
        }
        double[] found = {samples.x()[0], samples.x()[peak], samples.x()[samples.count() - 1]};
        return () -> found;
    }
}
