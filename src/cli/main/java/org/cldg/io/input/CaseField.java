package org.cldg.io.input;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import org.cldg.formula.Formula;
import org.cldg.io.samples.SampledProfile;
import org.cldg.io.samples.Samples;
import org.cldg.io.text.BadInputException;
import org.cldg.io.text.Quoting;
import org.cldg.io.text.Setting;
import org.cldg.model.Complex;
import org.cldg.model.Equation;
import org.cldg.model.Mesh;
import org.cldg.model.Profile;
import org.cldg.model.RealFunction;
import org.cldg.model.Wave;
import org.jspecify.annotations.Nullable;

/** One field of a case: its equation, its initial data and any exact solution. */
public final class CaseField {
    /** The name of the one field of a case without [fields]. */
    public static final String PLAIN = "u";

    private static final int MAX_FIELDS = 8;

    public final String name;
    public final Equation equation;
    private final Optional<Formula> exact;
    private final Optional<Wave> exactWave;
    public final Profile initial;
    final Features features;

    /** What the fields of a case share. */
    record Context(
            Mesh mesh,
            double start,
            double end,
            Consumer<String> warn,
            @Nullable RealFunction ground) {}

    private CaseField(List<String> names, int index, CaseKeys keys, Parameters parameters, Context context) {
        name = names.get(index);
        keys.refuseRivals();
        Values values = new Values(keys, parameters, context.ground());
        Terms terms = Terms.read(keys, values, names, index, context.mesh());
        equation = terms.equation();
        if (equation.complexDispersion().im() * (context.end() - context.start()) > 0) {
            throw keys.get(Key.DISPERSION)
                    .fault(
                            "this imaginary part would sharpen " + name
                                    + " as the run goes on, and such backward diffusion has no solution; give it the other sign, or run the other way");
        }
        Optional<Wave> supplied = keys.function(Key.EXACT).map(Wave.class::cast);
        exact = keys.given(Key.EXACT)
                .filter(given -> supplied.isEmpty())
                .map(given -> values.formula(Key.EXACT, formula -> formula, "x", "t"));
        exactWave = supplied.or(() -> exact.map(Formula::wave));
        features = new Features(context, terms.formulas());
        initial = readInitial(keys, values, context);
    }

    /** Reads every field of a case, in the order of its tables. */
    static List<CaseField> all(CaseKeys keys, Parameters parameters, Context context) {
        if (keys.fields().isEmpty()) {
            return List.of(new CaseField(List.of(PLAIN), 0, keys, parameters, context));
        }
        List<String> names = List.copyOf(keys.fields().keySet());
        keys.fields().forEach((name, table) -> checkName(name, names, keys, table.origin()));
        List<CaseField> fields = new ArrayList<>();
        for (Section table : keys.fields().values()) {
            fields.add(new CaseField(names, fields.size(), keys.within(table), parameters, context));
        }
        for (Key key : Key.OF_A_FIELD) {
            if (keys.has(key)
                    && keys.get(key).origin().startsWith("--")
                    && keys.fields().values().stream()
                            .allMatch(table -> table.keys().containsKey(key))) {
                context.warn()
                        .accept(keys.get(key).origin()
                                + ": every field has its own, so this has no effect; give --set " + names.get(0) + "."
                                + key.spelling() + "=...");
            }
        }
        return List.copyOf(fields);
    }

    private static void checkName(String name, List<String> all, CaseKeys keys, String origin) {
        String owner = ownerOf(name, all, keys);
        if (!owner.isEmpty()) {
            throw new BadInputException(
                    origin + ": '" + name + "' is taken by " + owner + "; give the field another name");
        }
        if (!Formula.isName(name) || name.length() > 40) {
            throw new BadInputException(origin + ": " + Quoting.quoted(name)
                    + " cannot name a field; use up to 40 letters, digits and _, a letter first");
        }
        if (all.indexOf(name) >= MAX_FIELDS) {
            throw new BadInputException(origin + ": there are " + all.size() + " fields; use at most " + MAX_FIELDS);
        }
    }

    /** A name is also that of a file, beside x.npy and t.npy, on systems that ignore the case of letters. */
    private static String ownerOf(String name, List<String> all, CaseKeys keys) {
        if (keys.parameters().containsKey(name)) {
            return "a parameter";
        }
        // A field may bear the name of a key that came after the fields did.
        if (Key.spelt(name).filter(key -> key.since() <= 2).isPresent() || CaseFile.OWN_NAMES.contains(name)) {
            return "a key";
        }
        if (Formula.isBuiltIn(name) || Formula.isReserved(name)) {
            return "a function, constant or variable of the formulas";
        }
        String lower = name.toLowerCase(Locale.ROOT);
        if (lower.equals("x") || lower.equals("t")) {
            return "the file " + lower + ".npy";
        }
        return all.stream().filter(name::equalsIgnoreCase).count() > 1 ? "another field, but for its case" : "";
    }

    private Profile readInitial(CaseKeys keys, Values values, Context context) {
        if (keys.has(Key.INITIAL_FILE)) {
            Samples data = readSamples(keys, context);
            features.addData(data);
            return SampledProfile.of(data, context.mesh(), keys.get(Key.INITIAL_FILE), context.warn());
        }
        keys.given(Key.INITIAL_COLUMNS)
                .filter(columns -> keys.fields().isEmpty())
                .ifPresent(columns ->
                        context.warn().accept(columns.origin() + ": this has no effect without initial-file"));
        Optional<SuppliedFunction> function = keys.function(Key.INITIAL);
        if (function.isPresent()) {
            return function.get().profile();
        }
        if (keys.has(Key.INITIAL)) {
            Setting given = keys.get(Key.INITIAL);
            if (given.text().matches("(?i).*\\.(csv|tsv|txt|dat|npy)\\s*")) {
                throw given.fault("this is a file name, not a formula; give it as initial-file");
            }
            Formula formula = values.formula(Key.INITIAL, read -> read, "x");
            features.addData(formula);
            return formula.profile();
        }
        RealFunction ground = context.ground();
        if (ground != null) {
            return x -> new Complex(ground.at(x), 0);
        }
        Wave solution = exactWave.orElseThrow(() -> new BadInputException(keys.source()
                + ": there is no initial data" + (keys.fields().isEmpty() ? "" : " for the field " + name)
                + "; give one of the keys initial, initial-file and exact, as in " + Key.INITIAL.example()));
        exact.ifPresent(features::addData);
        return solution.atTime(context.start());
    }

    private static Samples readSamples(CaseKeys keys, Context context) {
        Optional<Samples> supplied = keys.samples(Key.INITIAL_FILE);
        if (supplied.isEmpty()) {
            return keys.top().file(Key.INITIAL_FILE).samples(keys.given(Key.INITIAL_COLUMNS), context.warn());
        }
        if (keys.has(Key.INITIAL_COLUMNS)) {
            throw keys.get(Key.INITIAL_COLUMNS)
                    .fault(
                            "the initial data is not from a file, so it has no columns; drop the key with --initial-columns ''");
        }
        return supplied.get();
    }

    public Optional<Wave> exact() {
        return exactWave;
    }

    /** Returns the derivative of the exact solution by x. */
    public Optional<Wave> exactGradient() {
        return exact.flatMap(Formula::gradient);
    }
}
