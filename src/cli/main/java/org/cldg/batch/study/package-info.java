/** The plans and tables of convergence studies: of fixed runs, and as sweeps of tolerances and of stationary states. */
@NullMarked
package org.cldg.batch.study;

import org.jspecify.annotations.NullMarked;
