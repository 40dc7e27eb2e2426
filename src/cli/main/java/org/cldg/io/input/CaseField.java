package org.cldg.io.input;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cldg.formula.Formula;
import org.cldg.formula.Given;
import org.cldg.formula.Tracking;
import org.cldg.io.text.BadInputException;
import org.cldg.io.text.Quoting;
import org.cldg.model.Equation;
import org.cldg.model.Mesh;
import org.cldg.model.Profile;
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

    /** The largest |k| of the noise in the initial data, if that has any. */
    public final OptionalDouble noiseReach;

    /**
     * What the fields of a case share.
     *
     * @param ground each one's part of the stationary state, or none
     */
    record Context(
            Mesh mesh,
            double start,
            double end,
            Consumer<String> warn,
            Reuse reuse,
            List<Given> ground,
            @Nullable Tracking tracking) {}

    private CaseField(List<String> names, int index, List<Values> fields, Context context) {
        name = names.get(index);
        Values values = fields.get(index);
        CaseKeys keys = values.keys();
        keys.refuseRivals();
        Terms terms = context.reuse()
                .of(
                        "terms of " + name,
                        Terms.class,
                        Terms.inputs(fields, index, context.mesh()),
                        warn -> Terms.read(fields, names, index, context.mesh()));
        equation = terms.equation();
        if (equation.complexDispersion().im() * (context.end() - context.start()) > 0) {
            throw keys.get(Key.DISPERSION)
                    .fault(
                            "this imaginary part would sharpen " + name
                                    + " as the run goes on, and such backward diffusion has no solution; give it the other sign, or run the other way");
        }
        FieldData data = context.reuse()
                .of(
                        "data of " + name,
                        FieldData.class,
                        List.of(values.inputsOf(FieldData.KEYS), context.mesh(), context.start()),
                        warn -> new FieldData(name, index, values, context, warn));
        exact = data.exact;
        exactWave = data.exactWave;
        initial = data.initial;
        noiseReach = data.noiseReach;
        features = new Features(
                context.start(),
                terms.formulas(),
                data,
                noiseReach.isPresent() ? NoiseWaves.of(noiseReach.getAsDouble(), values) : null,
                context.ground().isEmpty()
                        && data.isFormula
                        && Stream.of(Key.POTENTIAL, Key.SOURCE).allMatch(keys::isFormula));
    }

    /** Reads every field of a case, in the order of its tables. */
    static List<CaseField> all(CaseKeys keys, Parameters parameters, Context context) {
        List<String> names = keys.fieldNames();
        keys.fields().forEach((name, table) -> checkName(name, names, keys, table.origin()));
        List<Values> values = IntStream.range(0, names.size())
                .mapToObj(index -> new Values(
                        keys.ofField(names.get(index)),
                        parameters,
                        context.ground().isEmpty() ? null : context.ground().get(index),
                        context.tracking()))
                .toList();
        List<CaseField> fields = IntStream.range(0, names.size())
                .mapToObj(index -> new CaseField(names, index, values, context))
                .toList();
        for (Key key : Key.OF_A_FIELD) {
            if (!keys.fields().isEmpty()
                    && keys.has(key)
                    && keys.get(key).origin().startsWith("--")
                    && keys.fields().values().stream()
                            .allMatch(table -> table.keys().containsKey(key))) {
                context.warn()
                        .accept(keys.get(key).origin()
                                + ": every field has its own, so this has no effect; give --set " + names.get(0) + "."
                                + key.spelling() + "=...");
            }
        }
        return fields;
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

    public Optional<Wave> exact() {
        return exactWave;
    }

    /** Returns the derivative of the exact solution by x. */
    public Optional<Wave> exactGradient() {
        return exact.flatMap(Formula::gradient);
    }
}
