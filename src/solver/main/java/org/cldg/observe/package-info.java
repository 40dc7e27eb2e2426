/** Observables of any method: their values, and their derivatives by the solution. */
@NullMarked
package org.cldg.observe;

import org.jspecify.annotations.NullMarked;
