package org.cldg.io.input;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.function.Supplier;
import org.cldg.formula.Definitions;
import org.cldg.formula.Formula;
import org.cldg.formula.Given;
import org.cldg.formula.LocalFormula;
import org.cldg.formula.Nonlocals;
import org.cldg.formula.Spelling;
import org.cldg.formula.Tracking;
import org.cldg.io.text.Quoting;
import org.cldg.io.text.Setting;
import org.cldg.model.Coefficient;
import org.cldg.model.Complex;
import org.cldg.model.Sensitivity;
import org.jspecify.annotations.Nullable;

/** Reads the text of each key as a checked value. Formulas with a variable may call {@code ground}, if there is one. */
record Values(
        CaseKeys keys,
        Parameters parameters,
        @Nullable Given ground,
        @Nullable Tracking tracking) {
    /** Returns all that decides what is read from some keys. A formula that a gradient follows is never the same twice. */
    List<Object> inputsOf(Collection<Key> read) {
        List<Object> inputs = new ArrayList<>(List.of(Optional.ofNullable(ground), Optional.ofNullable(tracking)));
        for (Key key : read) {
            keys.given(key).ifPresent(setting -> {
                boolean isFormula = Set.of(Key.Shape.NUMBER, Key.Shape.LIST, Key.Shape.FORMULA)
                        .contains(key.shapeOf(setting.text()));
                inputs.addAll(List.of(
                        key,
                        isFormula ? parameters.inputsOf(setting) : setting,
                        Optional.ofNullable(keys.supplied().get(setting)),
                        Optional.ofNullable(keys.top().files().get(key))));
            });
        }
        return inputs;
    }

    Definitions definitionsFor(String text) {
        return parameters.definitionsFor(text, ground, tracking);
    }

    /** Notes the formula of a term for a gradient, if one is wanted. */
    void track(Sensitivity.Term term, int field, Key key, Supplier<LocalFormula> formula) {
        if (tracking != null) {
            keys.get(key).read(text -> {
                tracking.add(term, field, formula.get());
                return text;
            });
        }
    }

    double number(Key key) {
        return number(keys.get(key));
    }

    /** Refuses a number that is not {@code allowed}, and asks for {@code wanted}. */
    double number(Key key, DoublePredicate allowed, String wanted) {
        double value = number(key);
        if (!allowed.test(value)) {
            throw keys.get(key).fault("the value is " + Quoting.number(value) + "; give " + wanted);
        }
        return value;
    }

    double positive(Key key) {
        return number(key, value -> value > 0, "a positive number");
    }

    int whole(Key key, int least, int most) {
        return (int) number(
                key,
                value -> value >= least && value <= most && value == Math.rint(value),
                "a whole number from " + least + " to " + most);
    }

    int seed() {
        return keys.has(Key.SEED) ? whole(Key.SEED, 0, Integer.MAX_VALUE) : 0;
    }

    List<Double> numbers(Key key) {
        return keys.get(key).items().stream().map(this::number).toList();
    }

    private double number(Setting setting) {
        if (setting.text().equals("auto") && !keys.parameters().containsKey("auto")) {
            throw setting.fault("'auto' is for the --dt of 'cldg converge' only; give a number");
        }
        Complex value = parameters.constant(setting);
        if (value.im() != 0) {
            throw setting.fault(Quoting.quoted(setting.text()) + " is complex; give a real number");
        }
        return value.re();
    }

    /** Reads a number that may be complex if it names i or a complex parameter. */
    Complex complex(Key key) {
        return keys.get(key).text().matches("auto|[0-9.]+") || !formula(key, Formula::namesAComplexValue)
                ? new Complex(number(key), 0)
                : formula(key, Formula::constant);
    }

    /** Reads a formula of the kind that {@code parser} takes. */
    LocalFormula local(Key key, BiFunction<String, Definitions, LocalFormula> parser) {
        return keys.get(key).read(text -> parser.apply(text, definitionsFor(text)));
    }

    /** Returns a formula's values, and notes it for a gradient. */
    Coefficient coefficient(Key key, LocalFormula formula) {
        Coefficient coefficient = formula.coefficient(key.spelling());
        if (tracking != null) {
            tracking.add(coefficient, formula);
        }
        return coefficient;
    }

    LocalFormula ofFields(Key key, Nonlocals nonlocals) {
        return local(key, (text, definitions) -> LocalFormula.ofFields(text, definitions, nonlocals));
    }

    /** Reads a formula in these variables, and returns what {@code use} makes of it. */
    <T> T formula(Key key, Function<Formula, T> use, String... variables) {
        return keys.get(key)
                .read(text -> use.apply(Formula.parse(
                        text,
                        parameters.definitionsFor(text, variables.length == 0 ? null : ground, tracking),
                        variables)));
    }

    boolean isOn(Key key) {
        Setting setting = keys.get(key);
        if (!setting.text().matches("(?i)true|false")) {
            throw setting.fault("the value is " + Quoting.quoted(setting.text()) + "; give true or false");
        }
        return Boolean.parseBoolean(setting.text());
    }

    <E extends Enum<E>> E word(Key key, E[] choices) {
        return word(keys, key, choices);
    }

    static <E extends Enum<E>> E word(CaseKeys keys, Key key, E[] choices) {
        Setting setting = keys.get(key);
        List<String> words = Arrays.stream(choices)
                .map(choice -> choice.name().toLowerCase(Locale.ROOT))
                .toList();
        int index = words.indexOf(setting.text().toLowerCase(Locale.ROOT));
        if (index < 0) {
            throw setting.fault(Quoting.quoted(setting.text())
                    + (key == Key.CONSERVE
                            ? " cannot be conserved"
                            : key == Key.BETWEEN ? " is no way between samples" : " is not a " + key.spelling())
                    + "; "
                    + Spelling.suggest(setting.text(), words, "give one of " + String.join(", ", words)));
        }
        return choices[index];
    }
}
