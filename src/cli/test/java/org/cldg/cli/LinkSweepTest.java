package org.cldg.cli;

import static org.cldg.cli.Releases.cldg;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import org.cldg.batch.run.Links;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LinkSweepTest {
    @TempDir
    Path folder;

    @Test
    void theTableHasTheMeasuresOfThePulse() throws IOException {
        Links.of(folder, "window = '60 ps'; tolerance = 1e-8", Links.GAUSSIAN, Links.linear(100));
        String table = cldg(0, "sweep", folder.resolve("link.toml"), "--vary repeat=1 --out", folder.resolve("sweep"));
        assertTrue(
                table.matches(
                        "(?s).*pulse.energy_pj +pulse.peak_power_w +pulse.width_ps +pulse.centre_nm.* 3.544908 +0.894427. +3.72329. +1550.000 .*"),
                table);
    }
}
