package org.cldg.run;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.cldg.choice.Chooser;
import org.cldg.model.Coefficient;
import org.cldg.model.Complex;
import org.cldg.model.Equation;
import org.cldg.model.Mesh;
import org.cldg.model.Method;
import org.cldg.model.Nonlinearity;
import org.cldg.model.Observable;
import org.cldg.model.Profile;
import org.cldg.model.Sensitivity;
import org.cldg.problem.Settings;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TapeTest {
    private static final List<Profile> PULSE = List.of(x -> new Complex(1.3 / Math.cosh(x), 0));

    /** Of a lossy run by the strength of its trap. The nonlinearity and the observable have no derivative of their own. */
    private static Settings settings(String kind, double strength) {
        Equation equation = Equation.of(Nonlinearity.of(s -> 2 * s / (1 + s)))
                .withPotential(x -> strength * x * x)
                .withAbsorption(x -> 0.2);
        Observable height = Observable.of(
                parts -> parts[0] / parts[1],
                Observable.at(Coefficient.real((at, re) -> re[0] = at.re(0)[0]), 0.3),
                Observable.Total.CHARGE);
        return Settings.of(List.of(equation), Mesh.uniform(-16, 16, kind.equals("fixed ldg") ? 24 : 1))
                .with(copy -> {
                    copy.method = kind.endsWith("ldg") ? Method.LDG : Method.FOURIER;
                    copy.spectral = copy.spectral.withPoints(kind.equals("fixed fourier") ? 96 : 0);
                    copy.dt = 0.004;
                    copy.tolerance = kind.startsWith("fixed") ? Double.NaN : 1e-4;
                    copy.observed = List.of(height);
                    copy.sensitivity = Sensitivity.of(height, 1).with(Sensitivity.Term.POTENTIAL, 0, (at, gradient) -> {
                        for (int i = 0; i < at.count(); i++) {
                            gradient[0] += at.byRe()[i] * at.x()[i] * at.x()[i];
                        }
                    });
                });
    }

    private static double gradient(Settings settings, long room, double... ends) {
        try (Run run = Run.start(new Chooser(), settings, PULSE)) {
            run.tapeRoom = room;
            Arrays.stream(ends).forEach(end -> run.advanceTo(end, () -> {}, new Stop()));
            return run.gradient(new Stop())[0];
        }
    }

    private static double value(Settings settings) {
        try (Run run = Run.start(new Chooser(), settings, PULSE)) {
            run.advanceTo(0.3, () -> {}, new Stop());
            return Run.observe(settings, run.evolution())[0];
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"fixed ldg", "fixed fourier", "ldg", "fourier"})
    void aTapeWithRoomForAFewStepsGivesTheSameGradient(String kind) {
        double whole = gradient(settings(kind, 0.01), Long.MAX_VALUE, 0.3);

        assertEquals(
                (value(settings(kind, 0.0101)) - value(settings(kind, 0.0099))) / 2e-4,
                whole,
                kind.startsWith("fixed") ? 1e-8 : 1e-5);
        assertEquals(whole, gradient(settings(kind, 0.01), 30_000, 0.3), 1e-13);
        assertEquals(whole, gradient(settings(kind, 0.01), 30_000, 0.1, 0.3), 1e-12);
    }

    @ParameterizedTest
    @ValueSource(strings = {"fixed ldg", "fixed fourier", "ldg", "fourier"})
    void aRestoredRunHasTheGradientOfAnUnbrokenOne(String kind) throws IOException {
        Settings settings = settings(kind, 0.01);
        ByteArrayOutputStream saved = new ByteArrayOutputStream();
        try (Run run = Run.start(new Chooser(), settings, PULSE)) {
            Stop stop = new Stop();
            Runnable halfWay = () -> {
                if (run.evolution().clock().steps() == 40 && run.passes() == (settings.adapts() ? 2 : 1)) {
                    stop.request();
                }
            };
            assertThrows(CancellationException.class, () -> run.advanceTo(0.3, halfWay, stop));
            run.save(saved);
        }
        try (Run run = Run.restore(new Chooser(), settings, PULSE, new ByteArrayInputStream(saved.toByteArray()))) {
            run.advanceTo(0.3, () -> {}, new Stop());
            assertEquals(gradient(settings, Long.MAX_VALUE, 0.3), run.gradient(new Stop())[0], 1e-13);
        }
    }
}
