/** Immutable values: the equation, the mesh, the functions that a caller supplies, and warnings. */
@NullMarked
package org.cldg.model;

import org.jspecify.annotations.NullMarked;
