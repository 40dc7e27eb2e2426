package org.cldg.io.input;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.cldg.Solution;
import org.cldg.formula.Measures;
import org.cldg.formula.Spelling;
import org.cldg.io.text.Quoting;
import org.cldg.io.text.Setting;
import org.cldg.model.InvalidProblemException;
import org.cldg.model.Observable;
import org.cldg.warning.Numbers;

/** The entries of [observe]. */
public final class Observables {
    static final String EXAMPLE = "centre = \"integral(x*s)/integral(s)\"";

    private static final int MOST = 200;

    /** A name heads a column, and stands in the name of a file. */
    private static final Pattern NAME = Pattern.compile("[A-Za-z_]\\w{0,39}");

    private final Map<String, Setting> texts;
    private final Map<String, Observable> all = new LinkedHashMap<>();

    Observables(Values values, List<String> fields, CaseField.Context context) {
        texts = values.keys().observed();
        texts.forEach((name, setting) -> {
            if (!NAME.matcher(name).matches() || name.equals("time") || texts.size() > MOST) {
                throw setting.fault(
                        texts.size() > MOST
                                ? "there are " + texts.size() + " observables; use at most " + MOST
                                : Quoting.quoted(name)
                                        + " cannot name an observable; use up to 40 of a to z, A to Z, 0 to 9 and _, a letter first, and not time");
            }
            // Only the one that is differentiated can place a jump.
            boolean isTracked = values.keys()
                    .given(Key.GRADIENT)
                    .filter(given -> given.text().equals(name))
                    .isPresent();
            Values own = isTracked ? values : new Values(values.keys(), values.parameters(), values.ground(), null);
            List<Object> inputs =
                    List.of(own.inputsOf(List.of()), values.parameters().inputsOf(setting), context.mesh());
            all.put(
                    name,
                    context.reuse()
                            .of(
                                    CaseKeys.OBSERVE + name,
                                    Observable.class,
                                    inputs,
                                    warn -> setting.read(text ->
                                            Measures.parse(text, fields, own.definitionsFor(text), context.mesh()))));
        });
    }

    /** Returns their names, in the order of the case. */
    public List<String> names() {
        return List.copyOf(all.keySet());
    }

    /** Returns them in that order. */
    public List<Observable> all() {
        return List.copyOf(all.values());
    }

    /** Returns the one that a setting names. The built-in charge and momentum count. */
    Observable named(Setting name) {
        Observable builtIn = Map.of("charge", Observable.Total.CHARGE, "momentum", Observable.Total.MOMENTUM)
                .get(name.text());
        Observable found = all.getOrDefault(name.text(), builtIn);
        if (found == null) {
            throw name.fault(Quoting.quoted(name.text()) + " is no observable; "
                    + Spelling.suggest(
                            name.text(),
                            all.keySet(),
                            all.isEmpty()
                                    ? "define it under [observe], as in " + EXAMPLE
                                    : "name one of " + String.join(", ", all.keySet())));
        }
        return found;
    }

    /** Returns the value of each. One that has none is a {@link BadInputException} that names it. */
    public double[] read(Solution u) {
        double[] values = new double[all.size()];
        int place = 0;
        for (Map.Entry<String, Observable> entry : all.entrySet()) {
            try {
                values[place++] = u.observe(entry.getValue());
            } catch (InvalidProblemException e) {
                throw Objects.requireNonNull(texts.get(entry.getKey()))
                        .fault("at t = " + Numbers.brief(u.time()) + ", " + e.getMessage());
            }
        }
        return values;
    }
}
