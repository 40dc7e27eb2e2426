package org.cldg.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.Map;
import org.cldg.io.input.Case;
import org.cldg.io.input.Examples;
import org.cldg.io.input.Key;
import org.cldg.io.text.BadInputException;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

class CaseOptionsTest {
    @Command(name = "host", mixinStandardHelpOptions = true)
    static final class Host {
        @Mixin
        CaseOptions options = new CaseOptions();
    }

    private static CaseOptions parse(String arguments) {
        Host host = new Host();
        new CommandLine(host).parseArgs(arguments.split(" "));
        return host.options;
    }

    @Test
    void valuesMayStartWithAMinusSign() {
        Case problem = parse(
                        "--domain -30,2*pi soliton --probes=-1,min(2,3) --end -1 --potential -h*x --set h=3 --set x0=-1")
                .load();
        assertEquals(-30, problem.mesh().left());
        assertEquals(2 * Math.PI, problem.mesh().right());
        assertEquals(List.of(-1.0, 2.0), problem.output.probes());
        assertEquals(-1, problem.end());
        assertEquals(
                -6, problem.fields().get(0).equation.potential().orElseThrow().at(2));
        assertEquals(1, problem.initial().at(1).re());
    }

    @Test
    void listsStayTextForStudies() {
        CaseOptions options = parse("soliton --cells 60,120 --dt auto");
        assertEquals(Map.of("cells", "60,120", "dt", "auto"), options.overrides());
        assertEquals(60, options.load(Map.of("cells", "60")).mesh().cells());
        assertThrows(BadInputException.class, options::load);
    }

    @Test
    void everyKeyIsAFlag() {
        String help = new CommandLine(new Host()).getUsageMessage();
        for (Key key : Key.OF_A_CASE) {
            boolean isSwitch = key.shape == Key.Shape.SWITCH;
            String value = isSwitch ? "false" : "1";
            assertTrue(help.contains("--" + key.spelling() + (isSwitch ? "[=" : "=")), help);
            assertEquals(
                    Map.of(key.spelling(), value),
                    parse("soliton --" + key.spelling() + " " + value).overrides());
        }
    }

    @Test
    void aSwitchNeedsNoValue() {
        assertEquals(Map.of("verify", "true"), parse("--verify soliton").overrides());
        assertEquals(Map.of("verify", "false"), parse("--verify=false soliton").overrides());
        assertEquals(Map.of("verify", "false"), parse("--no-verify soliton").overrides());
    }

    @Test
    void aFlagWithoutItsValueIsNamed() {
        for (String arguments : List.of("soliton --dt", "soliton --dt --end 1", "soliton --set x0")) {
            String message = assertThrows(CommandLine.ParameterException.class, () -> parse(arguments))
                    .getMessage();
            assertTrue(message.startsWith(arguments.split(" ")[1]), message);
        }
    }

    @Test
    void examplesAreListedAndPrinted() {
        assertEquals(
                Examples.names(),
                examples().lines().map(line -> line.split(" ")[0]).toList());
        assertEquals(Examples.text("birth"), examples("birth"));
    }

    private static String examples(String... arguments) {
        StringWriter out = new StringWriter();
        assertEquals(
                0,
                new CommandLine(new ExamplesCommand())
                        .setOut(new PrintWriter(out))
                        .execute(arguments));
        return out.toString();
    }
}
