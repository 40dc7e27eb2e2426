package org.cldg.method;

import org.cldg.archive.Archive;
import org.cldg.model.Method;
import org.cldg.model.Sensitivity;
import org.cldg.problem.RunFailure;
import org.cldg.warning.Warnings;

/**
 * A solution on its way through time, by one method. It takes the steps that it is given as a {@link FixedEvolution}, and chooses
 * its own as a {@link Pass}. A step that throws a {@link RunFailure} leaves the solution as it was.
 */
public interface Evolution extends AutoCloseable {
    /**
     * What an evolution has used so far.
     *
     * @param effort of its whole run
     * @param threads those in use, the caller's among them
     * @param rejectedSteps those that were taken again in another way
     * @param mostUnknowns the most that it has had
     * @param rescaling the sum of the sizes of the relative changes that have kept the charge
     */
    record Work(Effort effort, int threads, long rejectedSteps, int mostUnknowns, double rescaling) {}

    Method method();

    /** Returns the present solution, which holds until the next step. */
    Fields fields();

    Clock clock();

    /** Returns the signed size of the last step, or 0 before the first. */
    double lastStep();

    Warnings warnings();

    Work work();

    /** Multiplies the solution, on a finer resolution if it is a pass that needs one. A pass can still look into its last step. */
    void kick(KickFactor factor);

    /** Returns that of the last step, until a kick follows it. */
    Trace trace();

    /** Returns an adjoint at the present time, which adds to this gradient. */
    Adjoint adjoint(Sensitivity sensitivity, double[] gradient);

    /** Writes all that decides the bits of later steps, in sections of its own. Its {@link Engine} reads them. */
    void store(Archive archive);

    /** Ends its threads. The fields stay readable. */
    @Override
    void close();
}
