package org.cldg.bench;

import java.util.Map;
import org.cldg.Backend;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.runner.RunnerException;

/** Measures what one change to the headline case does to the cost of an iteration, on a few steps early in the run. */
final class VariantSuite {
    /** The case without a change. */
    static final String PLAIN = "plain";

    /** The first guess reaches its highest order within the 12 steps before these 40. */
    private static final String WINDOW = "from=0.012;end=0.052";

    private static final String GAUSSIAN = "exact=;initial=exp(-x^2+2*i*x)";

    private static final String SOLITON = "sech(x)*exp(2*i*x)";

    private static final String[][] VARIANTS = {
        {"graded", "grading=sinh(2*z-1)"},
        {"walls", "boundary=dirichlet"},
        {"rational f", "nonlinearity=2*s/(1+s/100)"},
        {"f in Java", "java=true"},
        {"potential", "potential=1e-6*x^2"},
        {"absorbing V", "potential=-0.1i*max(0,abs(x)-30)^2"},
        {"narrow domain", "domain=-8,8;" + GAUSSIAN},
        {"moving V", "potential=x^2*cos(t);domain=-8,8;" + GAUSSIAN},
        {"energy scheme", "conserve=energy"},
        {
            "Manakov pair",
            "example=manakov;tolerance=;dt=1e-3;unknowns=32768;u.initial=0.6*" + SOLITON + ";v.initial=0.8i*" + SOLITON
        },
        {"filled domain", "exact=;initial=exp(i*pi*x/4)*(1+cos(pi*x/8)/10)"},
        {"degree 1", "degree=1"},
        {"degree 4", "degree=4"},
        {"degree 7", "degree=7"},
        {"degree 15", "degree=15"},
        {"subnormal tails", GAUSSIAN},
        {"normal tails", GAUSSIAN + "+1e-20"},
    };

    private final Jmh jmh;
    private final Results results;

    VariantSuite(Jmh jmh, Results results) {
        this.jmh = jmh.withIterations(0, 4);
        this.results = results;
    }

    static String step(String variant) {
        return "early step, " + variant;
    }

    void measure(boolean quick, @Nullable String otherJava) throws RunnerException {
        time(jmh.withIterations(0, 2), "scalar", "backend=scalar");
        time(jmh, "theta 0.4", "theta=0.4");
        time(jmh, PLAIN, "threads=1");
        if (otherJava != null) {
            time(jmh.withJava(otherJava), "other JDK", "threads=1");
        }
        if (quick) {
            return;
        }
        if (Backend.vectorBits() > 256) {
            time(jmh.withFlag("-XX:MaxVectorSize=32"), "256 bits", "threads=1");
        }
        for (String[] variant : VARIANTS) {
            time(jmh, variant[0], variant[1]);
        }
    }

    private void time(Jmh runner, String variant, String change) throws RunnerException {
        String scenario = WINDOW + ";" + change;
        Jmh.Timing timing = runner.run(StepBenchmark.class, "steps", Map.of("scenario", scenario));
        results.putStep(step(variant), new Scenario(scenario), timing.best(), timing.iterations());
    }
}
