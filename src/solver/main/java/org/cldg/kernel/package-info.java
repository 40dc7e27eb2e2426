/**
 * Storage and the loops over it. Each kernel exists twice, as a plain loop that defines the answer and as Vector API
 * code that performs the same operations in the same order, so the two agree bit for bit.
 */
@NullMarked
package org.cldg.kernel;

import org.jspecify.annotations.NullMarked;
