/** The JMH benchmarks, and {@code cldg bench}, which runs them beside the peers and the machine's limits. */
@NullMarked
package org.cldg.bench;

import org.jspecify.annotations.NullMarked;
