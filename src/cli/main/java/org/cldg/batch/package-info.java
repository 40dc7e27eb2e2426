/**
 * A batch of independent runs, its members: one folder, one runner and one table. The packages {@code sweep} and
 * {@code study} plan and tabulate batches, and {@code schedule} and {@code slurm} find the members their cores.
 */
@NullMarked
package org.cldg.batch;

import org.jspecify.annotations.NullMarked;
