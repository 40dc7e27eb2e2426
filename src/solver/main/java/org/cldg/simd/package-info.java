/**
 * Gets vector code from the JIT. Each kernel exists twice, as a plain loop that defines the answer and as Vector API code
 * that performs the same operations in the same order, and this package decides which of the two runs.
 */
@NullMarked
package org.cldg.simd;

import org.jspecify.annotations.NullMarked;
