package org.cldg.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.cldg.Backend;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.runner.RunnerException;

/** Measures what one change to the headline case does to the cost of an iteration, on a few steps early in the run. */
final class VariantSuite {
    /** The case without a change. */
    static final String PLAIN = "plain";

    /** The first guess reaches its highest order within the 12 steps before these 40. */
    private static final String WINDOW = "from=0.012;end=0.052";

    private static final int ROUNDS = 5;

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

    private record Variant(Jmh runner, String name, String change) {
        String scenario() {
            return WINDOW + ";" + change;
        }
    }

    private final Jmh jmh;
    private final Results results;

    VariantSuite(Jmh jmh, Results results) {
        this.jmh = jmh.withIterations(0, 4);
        this.results = results;
    }

    static String step(String variant) {
        return "early step, " + variant;
    }

    void measure(boolean quick, @Nullable String otherJava) throws RunnerException, IOException {
        List<Variant> variants = variants(quick, otherJava);
        Map<String, Double> iterations = new HashMap<>();
        Rounds rounds = new Rounds();
        for (Variant variant : variants) {
            rounds.add(variant.name, () -> {
                Jmh.Timing timing =
                        variant.runner.run(StepBenchmark.class, "steps", Map.of("scenario", variant.scenario()));
                iterations.put(variant.name, timing.iterations());
                return timing.median().value();
            });
        }
        Map<String, Measured> nanos = rounds.take(quick ? 1 : ROUNDS, "ns");
        for (Variant variant : variants) {
            results.putStep(
                    step(variant.name),
                    new Scenario(variant.scenario()),
                    Objects.requireNonNull(nanos.get(variant.name)),
                    iterations.getOrDefault(variant.name, Double.NaN));
        }
    }

    private List<Variant> variants(boolean quick, @Nullable String otherJava) {
        List<Variant> all = new ArrayList<>();
        all.add(new Variant(jmh.withIterations(0, 2), "scalar", "backend=scalar"));
        all.add(new Variant(jmh, "theta 0.4", "theta=0.4"));
        all.add(new Variant(jmh, PLAIN, "threads=1"));
        if (otherJava != null) {
            all.add(new Variant(jmh.withJava(otherJava), "other JDK", "threads=1"));
        }
        if (quick) {
            return all;
        }
        if (Backend.vectorBits() > 256) {
            all.add(new Variant(jmh.withFlag("-XX:MaxVectorSize=32"), "256 bits", "threads=1"));
        }
        for (String[] variant : VARIANTS) {
            all.add(new Variant(jmh, variant[0], variant[1]));
        }
        return all;
    }
}
