package org.cldg.io.result;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.cldg.model.Warning;
import org.cldg.model.Warning.Kind;
import org.junit.jupiter.api.Test;

class JsonTest {
    private static final Summary SUMMARY = new Summary(
            5,
            5000,
            300,
            2,
            7.25,
            4,
            1e-15,
            1e-7,
            Double.NaN,
            Double.NaN,
            List.of(new Summary.Probe(1, 0.1, -0.2)),
            15000,
            0,
            "vector",
            1,
            0.5,
            12.5,
            List.of(new Warning(Kind.OLD_STATE, "a \"quoted\" <warning>")),
            0.93,
            2e-7,
            3,
            4,
            480,
            0,
            3e-9,
            "ldg",
            0.25,
            Double.NaN,
            List.of(),
            null,
            Observed.NONE,
            null);

    @Property(tries = 200, seed = "1")
    void finiteDoublesKeepEveryBit(@ForAll long bits) {
        double value = Double.longBitsToDouble(bits);
        Object read = Json.parse(Json.write(Map.of("value", value))).get("value");
        assertEquals(Double.isFinite(value) ? value : null, read);
    }

    @Property(tries = 100, seed = "2")
    void textStaysText(@ForAll String text) {
        assertEquals(Map.of(text, text), Json.parse(Json.write(Map.of(text, text))));
    }

    @Test
    void onlyOneWholeObjectIsRead() {
        for (String text : List.of("", "[]", "{\"a\": 1", "{} {}", "{a: 1}", "{\"a\": NaN}")) {
            assertThrows(IllegalArgumentException.class, () -> Json.parse(text), text);
        }
    }

    @Test
    void aSummaryHasThePromisedFieldsAndReadsBack() {
        String json = Json.write(SUMMARY.toMap());
        assertEquals(
                "time steps unknowns charge energy momentum charge_drift energy_drift l2_error linf_error probes"
                        + " newton_iterations krylov_iterations backend threads seconds ns_per_unknown_step warnings"
                        + " vector_share error_estimate passes rejected_steps max_unknowns charge_change charge_rescaling warning_kinds method charge_left charge_right",
                String.join(" ", Json.parse(json).keySet()));
        assertTrue(json.contains("\"l2_error\": null"), json);
        assertEquals(SUMMARY, Summary.of(Json.parse(json)));
    }

    @Test
    void aSummaryWithNoVectorShareReadsAsUnknown() {
        Map<String, Object> fields = SUMMARY.toMap();
        fields.keySet().removeAll(Summary.LATER_FIELDS);
        fields.keySet().removeAll(Summary.LATEST_FIELDS);
        assertEquals(Double.NaN, Summary.of(fields).chargeRescaling());
        assertEquals(1, Summary.of(fields).passes());
        assertEquals(SUMMARY.unknowns(), Summary.of(fields).maxUnknowns());
        assertTrue(Json.write(Summary.of(fields).toMap()).contains("\"vector_share\": null"));
    }
}
