package org.cldg.study;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.cldg.quadrature.Orders;
import org.junit.jupiter.api.Test;

class OrdersTest {
    @Property(tries = 200, seed = "3")
    void aPowerLawIsRecoveredAtAnyRatios(
            @ForAll @DoubleRange(min = 0.5, max = 16) double order,
            @ForAll @DoubleRange(min = 1.1, max = 10) double first,
            @ForAll @DoubleRange(min = 1.1, max = 10) double second) {
        double[] h = {first * second, second, 1};
        double[] e = Arrays.stream(h).map(size -> Math.pow(size, order)).toArray();
        assertEquals(order, Orders.ofErrors(h[0], h[1], e[0], e[1]), 1e-9);
        assertEquals(order, Orders.ofDifferences(h, e[0] - e[1], e[1] - e[2], true), 1e-9);
        assertEquals(order, Orders.ofDifferences(h, Math.hypot(e[0], e[1]), Math.hypot(e[1], e[2]), false), 1e-9);
    }

    @Test
    void zerosAndEqualSizesGiveNoOrder() {
        assertEquals(Double.NaN, Orders.ofErrors(2, 1, 1, 0));
        assertEquals(Double.NaN, Orders.ofErrors(1, 1, 2, 1));
        assertEquals(Double.NaN, Orders.ofDifferences(new double[] {4, 2, 1}, 0, 0, true));
        assertEquals(Double.NaN, Orders.ofDifferences(new double[] {2, 2, 1}, 2, 1, true));
    }
}
