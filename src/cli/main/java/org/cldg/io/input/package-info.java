/**
 * What users bring: case files, flags, built-in examples, and files of samples or faces. {@code Case} is the way in,
 * and every fault leaves as a {@code BadInputException}.
 */
@NullMarked
package org.cldg.io.input;

import org.jspecify.annotations.NullMarked;
