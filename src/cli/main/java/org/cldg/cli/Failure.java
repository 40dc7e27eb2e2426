package org.cldg.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.function.LongFunction;
import org.cldg.InsufficientMemoryException;
import org.cldg.SolverException;
import org.cldg.batch.run.SolverReports;
import org.cldg.batch.slurm.JobFailure;
import org.cldg.io.result.Sizes;
import org.cldg.io.text.BadInputException;
import org.cldg.model.InvalidProblemException;
import picocli.CommandLine;

/** What the user is told about an exception, and the exit status that goes with it. */
record Failure(int status, String message) {
    static final int OTHER = 1;
    static final int BAD_INPUT = 2;
    static final int SOLVER = 3;

    static Failure of(Throwable e) {
        return of(e, Sizes::grant);
    }

    /** As {@link #of(Throwable)}, in a Slurm job, whose heap is three quarters of its allocation. */
    static Failure inJob(Throwable e) {
        return of(e, bytes -> {
            long mebibytes = (((bytes + bytes / 4) >> 20) + 128) * 4 / 3;
            return "repeat the command with --memory "
                    + (mebibytes < 1024 ? mebibytes + "M" : (mebibytes + 1023) / 1024 + "G")
                    + " and no -Xmx in JAVA_OPTS";
        });
    }

    /** {@code grant} says how to get a heap that holds so many bytes. */
    private static Failure of(Throwable e, LongFunction<String> grant) {
        Throwable cause = e.getCause();
        if (cause != null && isWrapper(e)) {
            return of(cause, grant);
        }
        if (e instanceof CommandLine.ParameterException usage) {
            return new Failure(BAD_INPUT, usage(usage));
        }
        if (e instanceof BadInputException || e instanceof InvalidProblemException) {
            return new Failure(BAD_INPUT, String.valueOf(e.getMessage()));
        }
        if (e instanceof SolverException failure) {
            return cause != null && SolverReports.isOwnFault(failure)
                    ? ownFault(cause)
                    : new Failure(SOLVER, String.valueOf(e.getMessage()));
        }
        if (e instanceof JobFailure stored) {
            return new Failure(stored.status(), String.valueOf(e.getMessage()));
        }
        if (e instanceof InsufficientMemoryException memory) {
            return new Failure(OTHER, tooLarge(memory, grant));
        }
        if (e instanceof CancellationException) {
            return new Failure(OTHER, String.valueOf(e.getMessage()));
        }
        if (e instanceof InvalidPathException path) {
            return new Failure(BAD_INPUT, unusable(path));
        }
        if (e instanceof IOException io) {
            return new Failure(OTHER, describe(io));
        }
        if (e instanceof OutOfMemoryError) {
            return new Failure(OTHER, outOfMemory(e, grant));
        }
        return ownFault(e);
    }

    private static Failure ownFault(Throwable e) {
        StackTraceElement[] trace = e.getStackTrace();
        return new Failure(
                OTHER,
                "this is a fault in cldg; please report it with the command and the case: " + e
                        + (trace.length > 0 ? " in " + trace[0] : ""));
    }

    /** Prints the message and returns the status. */
    int print(PrintWriter err) {
        err.println("error: " + message);
        return status;
    }

    private static boolean isWrapper(Throwable e) {
        return e instanceof CommandLine.ExecutionException
                || e instanceof UncheckedIOException
                || e instanceof ExecutionException
                || e instanceof CompletionException
                || (e instanceof CommandLine.PicocliException && e.getCause() instanceof OutOfMemoryError);
    }

    private static String usage(CommandLine.ParameterException e) {
        String message = String.valueOf(e.getMessage());
        if (e instanceof CommandLine.UnmatchedArgumentException unmatched) {
            List<String> near = unmatched.getSuggestions();
            if (e.getCommandLine().getParent() == null && !unmatched.isUnknownOption()) {
                message = "there is no command '" + unmatched.getUnmatched().get(0) + "'";
            }
            if (!near.isEmpty()) {
                message += "; did you mean " + String.join(" or ", near.subList(0, Math.min(3, near.size()))) + "?";
            }
            if (unmatched.isUnknownOption()
                    && e.getCommandLine().getCommandSpec().findOption("--set") != null) {
                message +=
                        "\nA parameter of the case is given as --set NAME=VALUE, and a key of a table as in --set 'fibre.length=2 m'.";
            }
        }
        return message + "\nSee '" + e.getCommandLine().getCommandSpec().qualifiedName() + " --help'.";
    }

    private static String unusable(InvalidPathException e) {
        return "'" + e.getInput() + "' cannot be a file name here (" + e.getReason()
                + "); for names beyond ASCII set a UTF-8 locale, such as LC_ALL=C.UTF-8";
    }

    private static String describe(IOException e) {
        String message = e.getMessage() == null ? e.toString() : e.getMessage();
        if (e instanceof FileSystemException system && system.getReason() == null) {
            return message + ": " + reason(system);
        }
        boolean full = message.contains("No space left") || message.contains("quota exceeded");
        return full ? message + "; the disk is full: free some space, or use a folder on another disk" : message;
    }

    private static String reason(FileSystemException e) {
        if (e instanceof AccessDeniedException) {
            return "permission denied";
        }
        if (e instanceof NoSuchFileException) {
            return "no such file or folder";
        }
        if (e instanceof FileAlreadyExistsException) {
            return "a file of that name is in the way";
        }
        return e instanceof NotDirectoryException ? "not a folder" : "the file system refused";
    }

    private static String tooLarge(InsufficientMemoryException e, LongFunction<String> grant) {
        return "this run needs " + Sizes.of(e.needed()) + " of memory, which does not fit in the heap of "
                + Sizes.of(e.available()) + "; " + grant.apply(Math.max(e.needed(), e.available()))
                + ", or use fewer cells, a lower degree or fewer stages";
    }

    private static String outOfMemory(Throwable e, LongFunction<String> grant) {
        long heap = Runtime.getRuntime().maxMemory();
        return "out of memory (" + e.getMessage() + ") with a heap of " + Sizes.of(heap)
                + "; use fewer cells, or try twice the heap: " + grant.apply(2 * heap);
    }
}
