/** One step in time: Gauss or Radau collocation, solved by a preconditioned Newton–Krylov iteration. */
@NullMarked
package org.cldg.dg.step;

import org.jspecify.annotations.NullMarked;
