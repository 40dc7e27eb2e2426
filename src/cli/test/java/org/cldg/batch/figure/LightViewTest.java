package org.cldg.batch.figure;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import org.cldg.batch.run.Links;
import org.cldg.io.input.Case;
import org.cldg.io.result.Waves;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LightViewTest {
    @TempDir
    Path folder;

    @Test
    void aLineOfOnePointInAMillionKeepsItsLevelAndPlace() {
        Decibels levels = Decibels.of(1_000_000, i -> i, i -> i == 654_321 ? 100 : 1, 40);
        double[] shown = levels.at(new Decibels.Extent(0, 999_000).points(1000), -20);
        assertEquals(20, shown[654], 1e-12);
        assertEquals(0, shown[650], 1e-12);
    }

    @Test
    void theSpectrumPerNanometreAddsUpToTheEnergyOverAnOctave() throws IOException {
        Case problem =
                Links.of(folder, "window = '4 ps'; band = ['900 nm', '4000 nm']", Links.GAUSSIAN, Links.linear(1));
        Waves waves = new Waves(-2, 4, new double[1024], new double[1024]);
        Arrays.setAll(waves.re(), j -> Math.exp(-Math.pow(waves.wavenumber(j) / 250, 2)));
        Decibels spectrum = new LightView(problem.link().orElseThrow()).spectrum(waves, 60);
        double energy = 0;
        for (int i = 1; i + 1 < spectrum.x().length; i++) {
            energy += Decibels.power(spectrum.decibels()[i]) * (spectrum.x()[i + 1] - spectrum.x()[i - 1]) / 2;
        }
        assertEquals(1, energy / waves.charge(), 1e-4);
    }
}
