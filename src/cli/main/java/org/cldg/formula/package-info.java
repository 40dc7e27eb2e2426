/**
 * Users' formulas. {@code Parser} reads text into terms, {@code Lowering} splits them into a graph of real operations,
 * and {@code Program} runs that graph with one array loop for each operation. {@code Formula} is the way in.
 */
@NullMarked
package org.cldg.formula;

import org.jspecify.annotations.NullMarked;
