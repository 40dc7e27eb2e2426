package org.cldg.batch.run;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cldg.io.result.Observed;
import org.cldg.io.result.Summary;
import org.cldg.io.text.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ObservablesTest {
    private static final String SOLITON =
            "domain = -32, 32; end = 0.5; tolerance = 1e-10; exact = sech(x - 2*t)*exp(i*x);";

    @ParameterizedTest
    @ValueSource(strings = {"ldg", "fourier"})
    void theyAreTakenOnTheSolutionItself(String method) {
        Map<String, Double> expected = new LinkedHashMap<>();
        expected.put("integral((x > 0.5)*s)", 1 + Math.tanh(0.5));
        expected.put("integral(abs(x - 1)*s)", 2 * Math.log(2));
        expected.put("integral((s > 0.25))", 2 * Math.log(2 + Math.sqrt(3)));
        expected.put("1e6*integral(s*exp(-((x - 2*t)/1e-6)^2))", Math.sqrt(Math.PI));
        expected.put("integral(cos(60*x)^2*s)", 1.0);
        expected.put("im(integral(conj(u)*u_x))", 2.0);
        expected.put("integral(re(conj(u)*u_x) - re(conj(u_x)*u)/3*3)", 0.0);
        expected.put("peak(abs(u))", 1.0);
        expected.put("peak(-abs(x - 0.123)) + peak((x < 0)*s)", Math.pow(Math.cosh(1), -2));
        expected.put("arg(at(u, t + 0.2))", 0.7);
        List<String> formulas = List.copyOf(expected.keySet());

        Summary run = Drafts.run(Drafts.of(SOLITON + "samples = 2; method = " + method
                + IntStream.range(0, formulas.size())
                        .mapToObj(k -> "; ?o" + k + " = " + formulas.get(k))
                        .collect(Collectors.joining())));

        for (int k = 0; k < formulas.size(); k++) {
            assertEquals(expected.get(formulas.get(k)), run.observed().values().get("o" + k), 2e-9, formulas.get(k));
        }
    }

    @Test
    void theDensityIsSummedOverTheFieldsAndAParameterHidesADerivative() {
        assertEquals(
                2 + 8 + 64 * 7,
                Drafts.observed(
                        "domain = -32, 32; end = 0; tolerance = 1e-9; a:initial = sech(x); b:initial = 2*sech(x); $a_x = 7; ?j = integral(s + a_x)"),
                1e-7);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "cells = 64; degree = 3; dt = 0.02; verify = true",
                "points = 256; order = 2; dt = 0.02; verify = true",
                "tolerance = 1e-4"
            })
    void theEstimateCoversTheError(String scheme) {
        Observed observed = Drafts.run(
                        Drafts.of("domain = -20, 20; end = 0.5; initial = sech(x)*exp(i*x); ?j = integral((x > 0.5)*s);"
                                + scheme))
                .observed();

        double error = Math.abs(observed.values().get("j") - 1 - Math.tanh(0.5));
        assertTrue(
                error < 1.5 * observed.errors().get("j") && observed.errors().get("j") < Math.max(1e-4, 5 * error),
                observed.toString());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "integral(u) | observe.j: the observable is complex",
                "peak(u) | the argument of peak is complex",
                "x*integral(s) | 'x' has a value only inside integral",
                "integral(s*integral(s)) | outside any other",
                "at(s) | at takes two arguments",
                "at(s, 99) | observe.j: at t = 0, x = 99.0 lies outside the domain",
                "1/integral(0*s) | observe.j: at t = 0, its value is not finite",
                "sqrt(0.2 - t) | observe.j: at t = 0.5, the observable must be real",
                "integral(s/(x - 0.3)^2) | observe.j: at t = 0, its argument has a pole"
            })
    void aFaultNamesTheObservable(String formula, String message) {
        String found = assertThrows(
                        BadInputException.class,
                        () -> Drafts.observed("domain = -9, 9; end = 0.5; initial = sech(x); ?j = " + formula))
                .getMessage();

        assertTrue(found.contains(message), found);
    }
}
