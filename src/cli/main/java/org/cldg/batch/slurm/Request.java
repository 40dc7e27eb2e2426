package org.cldg.batch.slurm;

import java.util.ArrayList;
import java.util.List;
import org.cldg.io.text.BadInputException;
import org.jspecify.annotations.Nullable;

/** What each member asks of Slurm. Null leaves a choice to the cluster. */
public record Request(
        @Nullable String partition,
        @Nullable String account,
        @Nullable String time,
        @Nullable String memory,
        @Nullable Integer cpus) {
    private static final String LINE = "[^\\p{Cc}]+";

    /** Refuses what sbatch would, and what could end a line of the script. */
    public Request {
        require("--partition", partition, LINE, "the name of a partition");
        require("--account", account, LINE, "the name of an account");
        require(
                "--time",
                time,
                "(?i)([0-9]+-)?[0-9]+(:[0-9]+){0,2}|infinite|unlimited",
                "minutes, HH:MM:SS or DAYS-HH");
        require("--memory", memory, "(?i)[0-9]+([KMGT]B?)?", "a whole number with K, M, G or T, as in 4G");
    }

    private static void require(String flag, @Nullable String value, String pattern, String advice) {
        if (value != null && !value.matches(pattern)) {
            throw new BadInputException(flag + " is '" + value + "'; give " + advice);
        }
    }

    /** Returns the options of sbatch. */
    List<String> options() {
        List<String> options = new ArrayList<>();
        add(options, "--partition=", partition);
        add(options, "--account=", account);
        add(options, "--time=", time);
        add(options, "--mem=", memory);
        add(options, "--cpus-per-task=", cpus);
        return options;
    }

    private static void add(List<String> options, String flag, @Nullable Object value) {
        if (value != null) {
            options.add(flag + value);
        }
    }
}
