/** The problem as immutable values: the equation, the mesh, and the functions that a caller supplies. */
@NullMarked
package org.cldg.model;

import org.jspecify.annotations.NullMarked;
