package org.cldg.io.input;

import static org.cldg.io.input.Fixtures.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.cldg.io.samples.Samples;
import org.cldg.io.text.Setting;
import org.cldg.model.Mesh;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DataFileTest {
    @TempDir
    Path folder;

    private static DataFile file(Path path) {
        return new DataFile(new Setting(path.getFileName().toString(), "--file"), path.getParent());
    }

    private DataFile file(String text) throws IOException {
        return file(Files.writeString(folder.resolve("u.txt"), Fixtures.lines(text)));
    }

    private static void assertClean(Samples samples) {
        assertArrayEquals(new double[] {-1.5, 0, 2}, samples.x(), 0);
        assertArrayEquals(new double[] {0.25, 1, 0}, samples.re(), 0);
        assertArrayEquals(new double[] {-3, 0, 1}, samples.im(), 0);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "-1.5,0.25,-3~0,1,0~2,0,1",
                "  -1.5000000e+00   2.5000000E-01  -3.0D+00\r~ 0 1. 0\r~ +2 .0 1\r~",
                "X→Re→Im~−1.5→0.25→→-3~0→1→0~2→→→0→1→",
                "x,re,im,note~-1.5,0.25,-3,first~0,1,0~2,0,1,,checked",
                "-1,5;2.5e-1;-3~0;1;0~2;0;1",
                "sep=;~Messung 3 vom 1.2.2024;;~;;~x;Realteil;Imaginärteil~mm;V;V~-1,5;0,25;-3~;;~0;1;0~2;0;1~Ende;;",
                "-1,5 0,25 -3~0 1 0~2 0 1",
                "\"x\",\"re\",\"im\"~\"-1,5\",\"0,25\",\"-3\"~\"0\",\"1\",\"0\"~\"2\",\"0\",\"1\"",
                ",x,re,im,,~,-1.5, 0.25, -3,,~,0,1,0,,~,2,0,1,,",
                ",x,re,im~0,-1.5,0.25,-3~1,0,1,0~2,2,0,1",
                ",x,u~0,-1.5,(0.25-3j)~1,0,(1+0j)~2,2,1j",
                "Im(u),abs,x [mm],Re(u)~-3,9,-1.5,0.25~0,9,0,1~1,9,2,0",
                "imag,real,x~V,V,mm~-3,0.25,-1.5~0,1,0~1,0,2",
                "# x im re~-1.5,-3,0.25~% remark~0,0,1 # peak~2,1,0",
                "Measured pulse power~2 0 1~0 1 0~-1.5 0.25 -3",
                "-1.5,0.25-3i~0,1~2,i",
                "x,u~-,-~-1.5,0.25-3i~0,1~2,i",
                "x u_i u_r~-1.5 -3 0.25~0 0 1~2 1 0",
                "-1,5;0,25-3i~0;1~2;i",
                " -1.5 + 0.0i   0.25 - 3.0i~ 0 + 0i   1 + 0i~ 2 + 0i   0 + 1i",
                " (-1.5+0j)  (0.25+-3J)~ (0+0j)  (1+0j)~ (2+0j)  (0+1j)",
                "# name: u~ (-1.5,0) (0.25,-3)~ (0,0) (1,0)~ (2,0) (0,1)",
            })
    void everyOrdinaryFormGivesTheSameSamples(String text) throws IOException {
        assertClean(file(text).samples());
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "UTF-16BE", "UTF-32", "windows-1252", "IBM850", "Shift_JIS"})
    void everyEncodingGivesTheSameSamples(Charset charset) throws IOException {
        String text = "20°C\rx,re,im\r-1.5,0.25,-3\r0,1,0\r2,0,1\r\u001A";
        assertClean(
                file(Files.writeString(folder.resolve("u.csv"), text, charset)).samples());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "real-columns.npy",
                "complex-columns.npy",
                "rows.npy",
                "fortran-order.npy",
                "big-endian-single.npy",
                "version-2.npy",
                "savetxt-complex.txt",
                "savetxt-rows.txt"
            })
    void whatNumPyWroteIsRead(String name) {
        Samples samples = file(Fixtures.resource("samples/" + name)).samples();
        assertArrayEquals(new double[] {-1, -0.5, 0, 0.5, 1}, samples.x(), 0);
        assertArrayEquals(new double[] {1, 0.25, 0, 0.25, 1}, samples.re(), 0);
        assertArrayEquals(new double[] {-1.25, -0.75, -0.25, 0.25, 0.75}, samples.im(), 0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            0,1,0~1,O.5,0~2,1,0 | line 2: 'O.5' is not a number
            x,re,im~0,O.5,0~1,1,0~2,1,0 | line 2: 'O.5' is not a number
            0,1,0~1,1,0~2,1,O.5 | line 3: 'O.5' is not a number
            0,1~#N/A,#N/A~2,1 | line 2: '#N/A' is not a number
            0,1~1,1~second run~2,1 | line 3: 'second run' is not a number
            0,1,0~1,,0~2,1,0 | line 2: this row has values in the columns 1, 3
            0→1→0~1→→0~2→1→0 | line 2: this row has values
            0→1→~1→→5~2→1→ | line 2: this row has values
            0,1~1,NaN~2,1 | line 2: 'NaN' is not a finite number
            0,1~1,1e999 | not a finite number
            0,1~1,(0.5)~2,1 | '(0.5)' is not a number
            0,1~1,1~1,2 | line 3: the position 1 repeats
            0,1~2,1~1,2~3,1 | line 3: the position 1 is out of order
            0;1,234~1;2 | may have a decimal comma or a mark between thousands
            0;1,5~1.000;2 | use one decimal mark
            0,5,1,5~1,5,2,5~2,5,1,5~3,5,1,5 | Decimal commas need another separator
            re,im~0,1~1,1 | no column of positions
            t,x,u~0,1,1~1,2,1 | named for the same thing
            0,1+2i,0~1,1,1 | not all are real
            1i,1~2,1 | line 1: a position is complex
            0.5~1.5~2.5 | no positions
            t,I,phi~0,,1~1,,1 | the column 'I' has no numbers
            t,I,phi~0,1,~1,1, | the column 'phi' has no numbers
            x,re,im~0,1,~1,1, | the column 'im' has no numbers
            0,1,n/a~1,1,2 | line 2: this row has values
            0,1,2~1,1,n/a | line 2: 'n/a' is not a number
            0,1,0 | only one row
            x,re,im | no row of numbers
            PK\3\4rest | save the sheet as CSV
            """)
    void whatIsAmbiguousOrDamagedIsRefusedWithItsCause(String text, String message) {
        assertRefused(() -> file(text).samples(), "--file: u.txt", message);
    }

    @Test
    void unusableArraysAreRefusedWithTheirCause() throws IOException {
        assertRefused(() -> file(Fixtures.resource("samples/no-positions.npy")).samples(), "no positions");
        assertRefused(() -> file(Fixtures.resource("samples/records.npy")).samples(), "plain numbers");
        byte[] whole = Files.readAllBytes(Fixtures.resource("samples/rows.npy"));
        Path cut = Files.write(folder.resolve("cut.npy"), Arrays.copyOf(whole, whole.length - 8));
        assertRefused(() -> file(cut).samples(), "cut short");
    }

    private static double[] faces(DataFile file) {
        Mesh mesh = file.mesh();
        return IntStream.rangeClosed(0, mesh.cells()).mapToDouble(mesh::face).toArray();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "-1.5~0~2.25",
                "Faces~~x~-1,5~0~2,25~",
                "-1.5,0,2.25",
                "-1,5;0;2,25",
                "2.25 0 -1.5",
                "Mesh~\"\"~x~-1.5~0~2.25",
                "－１．５~0~2.25",
                "x,note~-1.5,checked~0,~2.25,checked",
                "Mesh of run 3~-----~-1.5~0~2.25~-----",
                "x,,~-1.5,,~0,,~2.25,,",
                ",x~0,-1.5~1,0~2,2.25",
                "\"-1,5\"~0~\"2,25\""
            })
    void facesAreOneColumnOrOneRow(String text) throws IOException {
        assertArrayEquals(new double[] {-1.5, 0, 2.25}, faces(file(text)));
    }

    @ParameterizedTest
    @ValueSource(strings = {",", ", ", ";", " ", "→"})
    void longRowsAreRead(String separator) throws IOException {
        double[] x =
                IntStream.range(-50, 50).mapToDouble(k -> k * Math.PI * 1e-7).toArray();
        String row = String.join(
                separator, Arrays.stream(x).mapToObj(Double::toString).toList());
        assertArrayEquals(x, faces(file(row)));
        assertArrayEquals(x, file(row + "~" + row).samples().re());
    }

    @Test
    void wholeNumbersAreFacesToo() throws IOException {
        assertArrayEquals(new double[] {-2, -1, 1, 4}, faces(file(Fixtures.resource("samples/whole-faces.npy"))));
        assertArrayEquals(new double[] {0, 1}, faces(file("0,1")));
        assertArrayEquals(new double[] {0, 2, 4}, faces(file("j,x~0,0~1,2~2,4")));
        assertEquals(2, file("0,5~1,5~2,5").mesh().cells());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            -1O~0~1 | line 1: '-1O' is not a number
            0~1~1~2 | line 3: the position 1 repeats
            0 1~1 2 | there are 2 columns
            5 | two faces or more
            x~n/a~0~1 | line 2: 'n/a' is not a number
            x~about -1.5~0~1 | line 2: 'about -1.5' is not a number
            x~0~1~NA | line 4: 'NA' is not a number
            x~""~0~1 | line 2:
            """)
    void badFacesAreRefusedWithTheirCause(String text, String message) {
        assertRefused(() -> file(text).mesh(), "u.txt", message);
    }
}
