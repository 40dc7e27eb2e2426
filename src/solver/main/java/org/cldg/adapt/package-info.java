/** Choices that follow the solution: the cells, the size of the steps, and how tight each pass is. */
@NullMarked
package org.cldg.adapt;

import org.jspecify.annotations.NullMarked;
