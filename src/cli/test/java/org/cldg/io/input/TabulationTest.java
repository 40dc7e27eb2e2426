package org.cldg.io.input;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import org.cldg.io.samples.SampledProfile;
import org.cldg.io.text.Setting;
import org.cldg.model.Complex;
import org.cldg.model.Mesh;
import org.cldg.model.Profile;
import org.junit.jupiter.api.Test;

class TabulationTest {
    @Test
    void samplesCloseInOnAPulseAsNarrowAsTheirFirstSpacing() {
        Mesh mesh = Mesh.uniform(-400, 400, 1);
        Setting origin = new Setting("", "initial");
        Profile pulse = x -> Complex.polar(1 / Math.cosh(20 * (x - 3.3)), 5 * x);
        List<String> warnings = new ArrayList<>();
        Profile stored = SampledProfile.of(
                Tabulation.of(pulse, Key.INITIAL, mesh, origin, warnings::add), mesh, origin, warnings::add);
        for (int k = 0; k <= 1000; k++) {
            double x = 2.8 + k / 1000.0;
            assertEquals(pulse.at(x).re(), stored.at(x).re(), 1e-12);
            assertEquals(pulse.at(x).im(), stored.at(x).im(), 1e-12);
        }
        assertEquals(List.of(), warnings);
    }
}
