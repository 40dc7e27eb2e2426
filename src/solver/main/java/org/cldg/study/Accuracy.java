package org.cldg.study;

import java.util.OptionalDouble;

/**
 * What one {@link Measure} says of a row.
 *
 * @param error against the exact solution or, without one, the difference from the row before
 * @param order at which that fell from the row before, if both have one that is not 0
 * @param isOrderReliable whether the order measures the refinement, rather than another source of error or noise
 */
public record Accuracy(OptionalDouble error, OptionalDouble order, boolean isOrderReliable) {}
