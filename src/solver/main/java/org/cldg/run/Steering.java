package org.cldg.run;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.cldg.method.Clock;
import org.cldg.method.Effort;
import org.cldg.method.Engine;
import org.cldg.method.ErrorBudget;
import org.cldg.method.Fields;
import org.cldg.method.FixedEvolution;
import org.cldg.method.Frozen;
import org.cldg.method.Pass;
import org.cldg.model.Method;
import org.cldg.model.Profile;
import org.cldg.model.Warning.Kind;
import org.cldg.problem.Settings;
import org.cldg.warning.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * Makes the {@link Origin} from which a run to a tolerance goes on, once the caller has changed its terms, time or values.
 *
 * @param origin the one so far
 * @param looser the pass before the present one, if it is at the same time
 * @param rests whether nothing has advanced from the origin
 * @param estimate of the relative error of the present pass, or NaN
 */
record Steering(
        Engine engine,
        Origin origin,
        AimedPass present,
        @Nullable Pass looser,
        boolean rests,
        double estimate) {
    /** Returns the present state, as that of other settings and another time. */
    Origin to(Settings changed, double time) {
        List<Profile> data = rests ? kicked(origin.data()) : Origin.frozen(present.pass.fields());
        return next(changed, time, data, Objects.requireNonNullElse(looserData(), data), 0);
    }

    /** The new values take over the error of the old ones: the looser pass starts as far from them as it was from those. */
    Origin toValues(double[] re, double[] im, boolean asValues) {
        Fields old = present.pass.fields();
        try (FixedEvolution holder = Run.empty(engine, asFixed(old))) {
            holder.replace(re, im, asValues);
            List<Profile> data = Origin.frozen(holder.fields());
            List<Profile> before = looserData();
            List<Profile> shifted = before == null
                    ? data
                    : IntStream.range(0, data.size())
                            .<Profile>mapToObj(k -> ((Frozen) data.get(k))
                                    .plus(x ->
                                            before.get(k).at(x).minus(old.get(k).at(x, false))))
                            .toList();
            double roughness = holder.fields().roughness();
            warnIfRough(roughness);
            return next(origin.settings(), present.pass.clock().time(), data, shifted, roughness);
        }
    }

    /** Returns the settings of a fixed run with the nodes of some fields. */
    private Settings asFixed(Fields u) {
        Method method = present.pass.method();
        return origin.settings()
                .on(
                        u.mesh().withEndsOf(origin.settings().mesh()),
                        u.get(0).unknowns().degree())
                .with(copy -> {
                    copy.method = method;
                    copy.spectral = copy.spectral.withPoints(
                            method == Method.FOURIER ? u.mesh().cells() : 0);
                    copy.tolerance = Double.NaN;
                    copy.stages = 1;
                    copy.dt = 1;
                });
    }

    private void warnIfRough(double roughness) {
        if (roughness > origin.settings().tolerance()) {
            present.pass
                    .warnings()
                    .add(
                            Kind.UNRESOLVED,
                            Map.of("roughness", roughness),
                            "the present nodes resolve the values that were set at t = %s only to %.1e of their norm; give more cells or points,"
                                    + " which a tolerance takes as the fewest, or start a new solver from a function",
                            Numbers.brief(present.pass.clock().time()),
                            roughness);
        }
    }

    /** Returns what a looser pass holds in place of the present state, if any does. */
    private @Nullable List<Profile> looserData() {
        if (rests) {
            return origin.looser().equals(origin.data()) ? null : kicked(origin.looser());
        }
        return looser == null ? null : Origin.frozen(looser.fields());
    }

    /** Returns data of the origin after any kick there, far more closely than the tolerance asks. */
    private List<Profile> kicked(List<Profile> data) {
        Settings settings = origin.settings();
        Clock clock = new Clock(settings.startTime(), 1);
        clock.setKicked(origin.kicked());
        if (!present.kicks.areDue(clock)) {
            return data;
        }
        ErrorBudget tight = new ErrorBudget(settings.tolerance(), 1, ErrorBudget.spaceOfState(settings.tolerance()), 1);
        try (Pass pass = engine.startPass(settings, data, tight, new Effort())) {
            present.kicks.give(pass);
            return Origin.frozen(pass.fields());
        }
    }

    private Origin next(Settings changed, double time, List<Profile> data, List<Profile> looserData, double least) {
        // A pass that was stopped on its way has an error that nothing has measured.
        double ofPass = rests ? 0 : Double.isNaN(estimate) ? origin.settings().tolerance() / 2 : estimate;
        double past = Math.max(least, Math.max(origin.past(), ofPass));
        boolean isShown = !looserData.equals(data);
        return new Origin(
                changed.with(copy -> copy.startTime = time),
                data,
                looserData,
                isShown ? past : 0,
                origin.counted() + (isShown ? 0 : past),
                present.kicks.kickedAfterSteering(present.pass.clock(), time),
                present.pass.warnings().all());
    }
}
