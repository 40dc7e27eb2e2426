/** The loops of the method over tiles of cells, each in a plain and a vector form. */
@NullMarked
package org.cldg.dg.kernel;

import org.jspecify.annotations.NullMarked;
