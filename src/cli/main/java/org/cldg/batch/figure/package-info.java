/** The figures of a run, drawn from its result folder. */
@NullMarked
package org.cldg.batch.figure;

import org.jspecify.annotations.NullMarked;
