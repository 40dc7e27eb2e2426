/** Meshes whose cells come from halving, fields that move between them, and the choice of the next mesh. */
@NullMarked
package org.cldg.dg.tree;

import org.jspecify.annotations.NullMarked;
