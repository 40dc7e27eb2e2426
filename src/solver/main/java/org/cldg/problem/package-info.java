/** The caller's problem as the solver holds it: the settings, guards around its functions, and the ways it can fail. */
@NullMarked
package org.cldg.problem;

import org.jspecify.annotations.NullMarked;
