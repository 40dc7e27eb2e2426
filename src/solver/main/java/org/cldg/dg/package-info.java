/** The local discontinuous Galerkin method, as a {@link org.cldg.method.Engine}. Its parts are the packages below this one. */
@NullMarked
package org.cldg.dg;

import org.jspecify.annotations.NullMarked;
