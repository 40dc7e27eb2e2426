package org.cldg.choice;

import java.util.List;
import org.cldg.archive.Archive;
import org.cldg.dg.Ldg;
import org.cldg.dg.adaptive.AdaptiveLdg;
import org.cldg.features.Feature;
import org.cldg.features.Outlook;
import org.cldg.fourier.Appraisal;
import org.cldg.fourier.Fourier;
import org.cldg.fourier.FourierPass;
import org.cldg.method.Effort;
import org.cldg.method.Engine;
import org.cldg.method.ErrorBudget;
import org.cldg.method.FixedEvolution;
import org.cldg.method.Pass;
import org.cldg.method.PassOutcome;
import org.cldg.model.InvalidProblemException;
import org.cldg.model.Method;
import org.cldg.model.Profile;
import org.cldg.model.Warning.Kind;
import org.cldg.problem.HeapShortage;
import org.cldg.problem.Settings;
import org.jspecify.annotations.Nullable;

/**
 * Hands each run to the method that its settings name. Where they leave that open, it begins on a Fourier grid, and starts again on cells
 * once those promise to be cheaper. It reads only counts and the solution, so a case always gets the same bits.
 */
public final class Chooser implements Engine {
    /** These shares of the domain ask a grid for thousands of points. */
    private static final double THIN_IN_A_TERM = 1.0 / 512;

    private static final double THIN_IN_THE_DATA = 1.0 / 8192;

    /** LDG takes so many unknowns, and so many more for each point in the part of the grid that holds the detail. */
    private static final double LEAST_UNKNOWNS = 400;

    private static final double UNKNOWNS_PER_POINT = 4;

    /** The time of a grid over that of cells, fitted to the benchmarks and examples. Its power is over 1, as finer grids take shorter steps. */
    private static final double AT_EQUAL_SIZES = 0.5;

    private static final double POWER = 1.6;

    /** The ratio that is worth a change. In mid-run it may pass, as a collision does. */
    private static final double AT_THE_START = 1.3;

    private static final double IN_MID_RUN = 4;
    private static final double WHILE_WORSENING = 0.6;

    /** A narrow peak that has grown by more than in a collision tends to go on. A tail that holds the steps holds the next pass far more. */
    private static final double FOCUSED = 4.5;

    private static final double NARROW = 0.15;
    private static final double HELD = 2.5;

    /** A change repeats the run so far, so at least this share of that work must lie ahead. Verifying multiplies what does. */
    private static final double REPEATED = 0.5;

    private static final double WITH_VERIFYING = 4;
    private static final int STEPS_BETWEEN_APPRAISALS = 8;

    private final Engine ldg = new Ldg();
    private final Engine fourier = new Fourier();

    /** Returns whether both methods can make a run, and the settings leave the choice open. */
    private static boolean isOpen(Settings settings) {
        return settings.method() == Method.AUTO
                && settings.adapts()
                && settings.keyOfFourier().isEmpty()
                && settings.keyOfLdg().isEmpty();
    }

    private Engine of(Settings settings) {
        return of(settings.keyOfFourier().isEmpty() ? settings.method() : Method.FOURIER);
    }

    /** A pass that has failed or fallen short gives way too, since cells can follow what a grid cannot. So does one whose open ends lie too near. */
    @Override
    public @Nullable Pass replacement(Pass pass, @Nullable PassOutcome outcome, ErrorBudget first, Effort effort) {
        if (pass instanceof AdaptiveLdg onCells) {
            return onCells.widened(first);
        }
        if (!(pass instanceof FourierPass present) || !isOpen(present.outlook().settings)) {
            return null;
        }
        Outlook outlook = present.outlook();
        boolean fallsShort = present.lack() > first.tolerance() / 4
                || (outcome != null && outcome.limit() != PassOutcome.Limit.NONE);
        boolean isUnsuited = pass.clock().steps() == 0
                && (outlook.span() == 0 || hasPlaces(outlook) || pass.warnings().has(Kind.SEARCH));
        if (!fallsShort && !isUnsuited && (outcome != null || !isSlower(present))) {
            return null;
        }
        Pass resting = AdaptiveLdg.start(outlook.towards(outlook.settings.startTime(), outlook.motion), first, effort);
        Pass aimed = resting.towards(outlook.end, first);
        if (!aimed.equals(resting)) {
            resting.close();
        }
        return aimed;
    }

    /** Returns whether the searches have found what only cells resolve cheaply: a jump, or something very thin. */
    private static boolean hasPlaces(Outlook outlook) {
        Settings settings = outlook.settings;
        return outlook.isRough()
                || Feature.thinnest(outlook.everInTerms(), settings.ulp()) < THIN_IN_A_TERM * settings.length()
                || Feature.thinnest(outlook.inData(), settings.ulp()) < THIN_IN_THE_DATA * settings.length();
    }

    /** Returns whether LDG would finish first, even from the start. Later passes have the first one's work to lose, and stay. */
    private static boolean isSlower(FourierPass pass) {
        if (!pass.isFirst()
                || pass.clock().steps() % STEPS_BETWEEN_APPRAISALS != 0
                || pass.points() <= LEAST_UNKNOWNS) {
            return false;
        }
        Appraisal state = pass.appraise();
        double unknowns = LEAST_UNKNOWNS + UNKNOWNS_PER_POINT * state.occupied() * pass.points();
        double ratio = AT_EQUAL_SIZES * state.held() * Math.pow(pass.points() / unknowns, POWER);
        double passes = pass.outlook().settings.verifies() ? WITH_VERIFYING : 1;
        boolean worsens = (state.focusing() > FOCUSED && state.occupied() < NARROW) || state.held() > HELD;
        double worth = pass.clock().steps() == 0 ? AT_THE_START : worsens ? WHILE_WORSENING : IN_MID_RUN;
        return ratio > worth && passes * state.ahead() > REPEATED;
    }

    @Override
    public Engine of(Method method) {
        return method == Method.FOURIER ? fourier : ldg;
    }

    @Override
    public long memory(Settings settings) {
        return of(settings).memory(settings);
    }

    @Override
    public void requireSound(Settings settings, double end) {
        of(settings).requireSound(settings, end);
    }

    @Override
    public FixedEvolution start(Settings settings, List<Profile> initial) {
        return of(settings).start(settings, initial);
    }

    @Override
    public FixedEvolution restore(Settings settings, Archive saved) {
        return of(settings).restore(settings, saved);
    }

    @Override
    public Refinement refine(Settings settings, List<Profile> initial) {
        return of(settings).refine(settings, initial);
    }

    @Override
    public Pass startPass(Settings settings, List<Profile> initial, ErrorBudget budget, Effort effort) {
        if (!isOpen(settings)) {
            return of(settings).startPass(settings, initial, budget, effort);
        }
        Outlook outlook = Outlook.first(settings, initial);
        try {
            return hasPlaces(outlook)
                    ? AdaptiveLdg.start(outlook, budget, effort)
                    : FourierPass.start(outlook, budget, effort, List.of());
        } catch (InvalidProblemException | HeapShortage onAGrid) {
            return AdaptiveLdg.start(outlook, budget, effort);
        }
    }

    @Override
    public Pass restorePass(
            Settings settings, List<Profile> initial, ErrorBudget budget, Effort effort, double end, Archive saved) {
        return of(settings).restorePass(settings, initial, budget, effort, end, saved);
    }
}
