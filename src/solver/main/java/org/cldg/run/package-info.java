/** What is the same for every method: the way to an end, the passes to a tolerance, the estimate of the error, and saving. */
@NullMarked
package org.cldg.run;

import org.jspecify.annotations.NullMarked;
