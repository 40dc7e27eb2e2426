package org.cldg.run;

import org.cldg.archive.Archive;
import org.cldg.method.ErrorBudget;
import org.cldg.method.PassOutcome;

/** Gives each pass its budget, and decides when the passes have met the tolerance or never will. Sizes are relative to the norm of u. */
final class PassPlan {
    private static final int MAX_PASSES = 6;

    /** Two passes that are held at the same shortest step would agree, so after one the next may go this much lower. */
    private static final double FURTHER = 4;

    /** How the passes ended. The names are stored. */
    enum Verdict {
        /** Another pass follows. */
        OPEN,
        MET,
        /** One pass was asked for. */
        UNVERIFIED,
        /** Tighter passes did not agree: the solution amplifies even round-off. */
        SENSITIVE,
        /** The solution has content that would take too many steps or cells. */
        LIMITED
    }

    private final double tolerance;
    private final boolean verifies;
    private int pass = 1;
    private double delta;
    private double lastDelta;
    private double lastWork;
    private int limitedPasses;
    private double estimate = Double.NaN;
    private Verdict verdict = Verdict.OPEN;

    PassPlan(double tolerance, boolean verifies) {
        this.tolerance = tolerance;
        this.verifies = verifies;
        delta = ErrorBudget.firstDelta(tolerance, verifies);
    }

    /** Returns the number of the present pass, from 1. */
    int pass() {
        return pass;
    }

    ErrorBudget budget() {
        return new ErrorBudget(tolerance, pass, delta, verifies && limitedPasses == 0 ? 1 : FURTHER);
    }

    /** Returns the estimated error of the last pass, or NaN. */
    double estimate() {
        return estimate;
    }

    Verdict verdict() {
        return verdict;
    }

    /** Takes up the last pass again, on its way to a further end. The one before it has done this much work by there. */
    void reopen(double workBefore) {
        verdict = Verdict.OPEN;
        estimate = Double.NaN;
        lastWork = workBefore;
    }

    /** Ends a pass, and plans the next if there is to be one. Something besides u {@code wantsMore} while that may help. */
    void finish(PassOutcome outcome, boolean wantsMore) {
        ErrorBudget budget = budget();
        boolean limited = outcome.isLimited(tolerance);
        limitedPasses += limited ? 1 : 0;
        estimate = outcome.error(1);
        if (!verifies) {
            verdict = limited ? Verdict.LIMITED : Verdict.UNVERIFIED;
        } else if (estimate <= tolerance
                && (pass == MAX_PASSES
                        || (delta <= budget.loosestWith(outcome.gain())
                                && !(wantsMore && !limited && !budget.isTightest())))) {
            verdict = Verdict.MET;
            // Only the estimate rests on how errors fall with δ. The verdict does not, since those of a growing seed
            // may not fall.
            double share = limitedPasses > 0 ? 1 : budget.ownShare(outcome, lastDelta, lastWork);
            estimate = Math.max(outcome.error(share), budget.leastError(outcome));
        } else if (!(estimate <= tolerance) && (limitedPasses > 1 || pass == MAX_PASSES || budget.isTightest())) {
            verdict = limited ? Verdict.LIMITED : Verdict.SENSITIVE;
        } else {
            delta = budget.nextDelta(outcome, lastDelta);
            lastDelta = budget.delta();
            lastWork = outcome.work();
            estimate = Double.NaN;
            pass++;
        }
    }

    void store(Archive archive) {
        archive.section("plan");
        pass = archive.whole(pass);
        delta = archive.number(delta);
        lastDelta = archive.number(lastDelta);
        lastWork = archive.version > 2 ? archive.number(lastWork) : 0;
        limitedPasses = archive.whole(limitedPasses);
        estimate = archive.number(estimate);
        archive.require(pass >= 1 && pass <= MAX_PASSES && delta > 0, "its pass is not valid");
        verdict = archive.name(verdict);
    }
}
