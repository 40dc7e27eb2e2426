package org.cldg.io.result;

import static org.cldg.io.result.Json.known;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cldg.GroundState;
import org.cldg.io.input.Case;
import org.cldg.model.Warning;
import org.cldg.model.Warning.Kind;
import org.cldg.warning.Warnings;
import org.jspecify.annotations.Nullable;

/**
 * The outcome of a run: the fields of {@code run --json} and of summary.json, in their order. A number that is not
 * known, such as an error with no exact solution, is NaN here and null in JSON.
 */
public record Summary(
        double time,
        long steps,
        long unknowns,
        double charge,
        double energy,
        double momentum,
        double chargeDrift,
        double energyDrift,
        double l2Error,
        double linfError,
        List<Probe> probes,
        long newtonIterations,
        long krylovIterations,
        String backend,
        int threads,
        double seconds,
        double nsPerUnknownStep,
        List<Warning> warningDetails,
        double vectorShare,
        double errorEstimate,
        int passes,
        long rejectedSteps,
        long maxUnknowns,
        double chargeChange,
        double chargeRescaling,
        String method,
        double chargeLeft,
        double chargeRight,
        List<OfField> named,
        @Nullable OfGround ground,
        Observed observed,
        @Nullable LinkSummary link) {

    /** The fields that older summaries lack. In a CSV file they come last, so that the other columns keep their places. */
    public static final List<String> LATER_FIELDS =
            List.of("vector_share", "error_estimate", "passes", "rejected_steps", "max_unknowns", "charge_change");

    /** The fields that release 1.1.0 lacks too. In a CSV file they follow even the columns that a table adds. */
    public static final List<String> LATEST_FIELDS =
            List.of("charge_rescaling", "warning_kinds", "method", "charge_left", "charge_right");

    /** The final u at one position. */
    public record Probe(double x, double re, double im) {}

    /** The same of one of the [fields] of a case. */
    public record OfField(String name, double charge, double l2Error, double linfError, List<Probe> probes) {}

    /** One field of a stationary mixture. */
    public record Component(String name, double charge, double chemicalPotential) {}

    /** The stationary state of a case with [ground]. Only a mixture has components. */
    public record OfGround(
            double charge,
            double energy,
            double chemicalPotential,
            double residual,
            long iterations,
            List<Component> components) {
        /** Reads it off the state of a case, if that has one. */
        public static @Nullable OfGround of(Case problem) {
            GroundState state = problem.findGround().orElse(null);
            if (state == null) {
                return null;
            }
            List<Component> components = IntStream.range(0, state.fields() > 1 ? state.fields() : 0)
                    .mapToObj(k -> new Component(
                            problem.fields().get(k).name,
                            state.field(k).charge(),
                            state.field(k).chemicalPotential()))
                    .toList();
            return new OfGround(
                    state.charge(),
                    state.energy(),
                    state.chemicalPotential(),
                    state.residual(),
                    state.iterations(),
                    components);
        }

        private static OfGround read(Map<?, ?> fields) {
            return new OfGround(
                    real(fields, "charge"),
                    real(fields, "energy"),
                    real(fields, "chemical_potential"),
                    real(fields, "residual"),
                    whole(fields, "iterations"),
                    eachField(
                            fields,
                            (name, own) -> new Component(name, real(own, "charge"), real(own, "chemical_potential"))));
        }

        private Map<String, @Nullable Object> toMap() {
            Map<String, @Nullable Object> fields = new LinkedHashMap<>();
            fields.put("charge", charge);
            fields.put("energy", energy);
            fields.put("chemical_potential", known(chemicalPotential));
            fields.put("residual", residual);
            fields.put("iterations", iterations);
            Map<String, Object> byName = new LinkedHashMap<>();
            for (Component component : components) {
                Map<String, @Nullable Object> own = new LinkedHashMap<>();
                own.put("charge", component.charge());
                own.put("chemical_potential", known(component.chemicalPotential()));
                byName.put(component.name(), own);
            }
            if (!byName.isEmpty()) {
                fields.put("fields", byName);
            }
            return fields;
        }
    }

    /** Copies the lists, and keeps of a warning what JSON does. */
    public Summary {
        probes = List.copyOf(probes);
        warningDetails = warningDetails.stream()
                .map(warning -> new Warning(warning.kind(), warning.text()))
                .toList();
        named = List.copyOf(named);
    }

    /** Returns their texts. */
    public List<String> warnings() {
        return Warnings.texts(warningDetails);
    }

    /** Returns a copy with more warnings. */
    public Summary with(List<Warning> more) {
        return of(toMap(), Stream.concat(warningDetails.stream(), more.stream()).toList());
    }

    /** Returns the JSON fields in a new map, to which the rows of a study or sweep add their own. */
    public Map<String, @Nullable Object> toMap() {
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        fields.put("time", time);
        fields.put("steps", steps);
        fields.put("unknowns", unknowns);
        fields.put("charge", known(charge));
        fields.put("energy", known(energy));
        fields.put("momentum", known(momentum));
        fields.put("charge_drift", known(chargeDrift));
        fields.put("energy_drift", known(energyDrift));
        fields.put("l2_error", known(l2Error));
        fields.put("linf_error", known(linfError));
        fields.put("probes", probes.stream().map(Summary::fieldsOf).toList());
        fields.put("newton_iterations", newtonIterations);
        fields.put("krylov_iterations", krylovIterations);
        fields.put("backend", backend);
        fields.put("threads", threads);
        fields.put("seconds", seconds);
        fields.put("ns_per_unknown_step", known(nsPerUnknownStep));
        fields.put("warnings", warnings());
        fields.put("vector_share", known(vectorShare));
        fields.put("error_estimate", known(errorEstimate));
        fields.put("passes", passes);
        fields.put("rejected_steps", rejectedSteps);
        fields.put("max_unknowns", maxUnknowns);
        fields.put("charge_change", known(chargeChange));
        fields.put("charge_rescaling", known(chargeRescaling));
        fields.put(
                "warning_kinds",
                warningDetails.stream().map(warning -> warning.kind().id()).toList());
        fields.put("method", method);
        fields.put("charge_left", known(chargeLeft));
        fields.put("charge_right", known(chargeRight));
        if (ground != null) {
            fields.put("ground", ground.toMap());
        }
        if (!named.isEmpty()) {
            Map<String, Object> byName = new LinkedHashMap<>();
            named.forEach(field -> byName.put(field.name(), fieldsOf(field)));
            fields.put("fields", byName);
        }
        observed.addTo(fields);
        if (link != null) {
            link.addTo(fields);
        }
        return fields;
    }

    /** Returns the text of summary.json, for a run that ended with this failure if any. */
    public String toJson(@Nullable Exception failure) {
        return Json.write(toMap(failure));
    }

    /** Returns the fields of that text. */
    public Map<String, @Nullable Object> toMap(@Nullable Exception failure) {
        Map<String, @Nullable Object> fields = toMap();
        if (failure != null) {
            fields.put("failure", failure.getMessage());
        }
        return fields;
    }

    /** Returns the L² error of all fields together, or NaN. */
    public double totalError() {
        return named.isEmpty()
                ? l2Error
                : named.stream().mapToDouble(OfField::l2Error).reduce(0, Math::hypot);
    }

    private static Map<String, @Nullable Object> fieldsOf(OfField field) {
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        fields.put("charge", known(field.charge()));
        fields.put("l2_error", known(field.l2Error()));
        fields.put("linf_error", known(field.linfError()));
        fields.put("probes", field.probes().stream().map(Summary::fieldsOf).toList());
        return fields;
    }

    private static Map<String, Double> fieldsOf(Probe probe) {
        Map<String, Double> fields = new LinkedHashMap<>();
        fields.put("x", probe.x());
        fields.put("re", probe.re());
        fields.put("im", probe.im());
        return fields;
    }

    /** Reads a summary.json. */
    public static Summary read(Path file) throws IOException {
        try {
            return of(Json.read(file));
        } catch (IllegalArgumentException e) {
            throw new IOException(file + " is damaged: " + e.getMessage(), e);
        }
    }

    /**
     * Inverts {@link #toMap}, and ignores further fields.
     *
     * @throws IllegalArgumentException if a field is missing or of the wrong type
     */
    public static Summary of(Map<?, ?> fields) {
        return of(fields, warningsIn(fields));
    }

    private static Summary of(Map<?, ?> fields, List<Warning> warnings) {
        List<OfField> named = eachField(
                fields,
                (name, own) -> new OfField(
                        name, real(own, "charge"), real(own, "l2_error"), real(own, "linf_error"), probesIn(own)));

        return new Summary(
                real(fields, "time"),
                whole(fields, "steps"),
                whole(fields, "unknowns"),
                real(fields, "charge"),
                real(fields, "energy"),
                real(fields, "momentum"),
                real(fields, "charge_drift"),
                real(fields, "energy_drift"),
                real(fields, "l2_error"),
                real(fields, "linf_error"),
                probesIn(fields),
                whole(fields, "newton_iterations"),
                whole(fields, "krylov_iterations"),
                field(fields, "backend", String.class),
                (int) whole(fields, "threads"),
                real(fields, "seconds"),
                real(fields, "ns_per_unknown_step"),
                warnings,
                realIfGiven(fields, "vector_share"),
                realIfGiven(fields, "error_estimate"),
                fields.containsKey("passes") ? (int) whole(fields, "passes") : 1,
                fields.containsKey("rejected_steps") ? whole(fields, "rejected_steps") : 0,
                whole(fields, fields.containsKey("max_unknowns") ? "max_unknowns" : "unknowns"),
                realIfGiven(fields, "charge_change"),
                realIfGiven(fields, "charge_rescaling"),
                fields.get("method") instanceof String method ? method : "ldg",
                realIfGiven(fields, "charge_left"),
                realIfGiven(fields, "charge_right"),
                named,
                fields.get("ground") instanceof Map<?, ?> ground ? OfGround.read(ground) : null,
                Observed.read(fields),
                LinkSummary.read(fields));
    }

    /** Reads each entry of the object "fields", if there is one. */
    private static <T> List<T> eachField(Map<?, ?> fields, BiFunction<String, Map<?, ?>, T> reader) {
        Map<?, ?> byName = fields.get("fields") instanceof Map<?, ?> given ? given : Map.of();
        return byName.keySet().stream()
                .map(String::valueOf)
                .map(name -> reader.apply(name, field(byName, name, Map.class)))
                .toList();
    }

    private static List<Warning> warningsIn(Map<?, ?> fields) {
        List<?> kinds = fields.get("warning_kinds") instanceof List<?> given ? given : List.of();
        List<Warning> warnings = new ArrayList<>();
        for (Object text : field(fields, "warnings", List.class)) {
            Object id = warnings.size() < kinds.size() ? kinds.get(warnings.size()) : null;
            Kind kind = Stream.of(Kind.values())
                    .filter(known -> known.id().equals(id))
                    .findAny()
                    .orElse(Kind.UNKNOWN);
            warnings.add(EarlierWarnings.sorted(new Warning(kind, String.valueOf(text))));
        }
        return warnings;
    }

    private static List<Probe> probesIn(Map<?, ?> fields) {
        List<Probe> probes = new ArrayList<>();
        for (Object item : field(fields, "probes", List.class)) {
            if (!(item instanceof Map<?, ?> probe)) {
                throw new IllegalArgumentException("a probe is not an object");
            }
            probes.add(new Probe(real(probe, "x"), real(probe, "re"), real(probe, "im")));
        }
        return probes;
    }

    private static double real(Map<?, ?> fields, String name) {
        boolean unknown = fields.containsKey(name) && fields.get(name) == null;
        return unknown ? Double.NaN : field(fields, name, Number.class).doubleValue();
    }

    private static double realIfGiven(Map<?, ?> fields, String name) {
        return fields.containsKey(name) ? real(fields, name) : Double.NaN;
    }

    private static long whole(Map<?, ?> fields, String name) {
        return field(fields, name, Number.class).longValue();
    }

    private static <T> T field(Map<?, ?> fields, String name, Class<T> type) {
        Object value = fields.get(name);
        if (value == null || !type.isInstance(value)) {
            throw new IllegalArgumentException("the field " + name + " is missing or of the wrong type");
        }
        return type.cast(value);
    }
}
