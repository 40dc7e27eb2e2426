/** The members of a sweep or study as Slurm job arrays. Slurm does all the scheduling. */
@NullMarked
package org.cldg.batch.slurm;

import org.jspecify.annotations.NullMarked;
