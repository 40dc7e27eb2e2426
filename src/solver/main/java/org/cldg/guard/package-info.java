/** Wraps the caller's functions, so that what they throw can be told from a fault of the solver's own. */
@NullMarked
package org.cldg.guard;

import org.jspecify.annotations.NullMarked;
