/** The method on a given mesh and step, and the checks that tell whether those suffice. */
@NullMarked
package org.cldg.dg.fixed;

import org.jspecify.annotations.NullMarked;
