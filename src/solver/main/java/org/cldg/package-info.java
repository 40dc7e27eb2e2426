/** The solver: start from {@link org.cldg.Solver#of}, advance, and read the {@link org.cldg.Solution}. */
@NullMarked
package org.cldg;

import org.jspecify.annotations.NullMarked;
