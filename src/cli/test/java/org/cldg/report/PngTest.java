package org.cldg.report;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.awt.image.BufferedImage;
import java.awt.image.DataBufferByte;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Random;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;

class PngTest {
    @Test
    void anotherReaderFindsEveryPixel() throws IOException {
        BufferedImage drawn = new BufferedImage(37, 11, BufferedImage.TYPE_3BYTE_BGR);
        byte[] pixels = ((DataBufferByte) drawn.getRaster().getDataBuffer()).getData();
        new Random(1).nextBytes(pixels);
        BufferedImage read = ImageIO.read(new ByteArrayInputStream(Png.of(37, 11, pixels)));
        assertArrayEquals(drawn.getRGB(0, 0, 37, 11, null, 0, 37), read.getRGB(0, 0, 37, 11, null, 0, 37));
    }
}
