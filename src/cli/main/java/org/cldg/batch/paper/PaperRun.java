package org.cldg.batch.paper;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.cldg.Backend;
import org.cldg.batch.BatchFolder;
import org.cldg.batch.BatchListener;
import org.cldg.batch.BatchRun;
import org.cldg.batch.run.CaseRun;
import org.cldg.batch.schedule.Scheduler;
import org.cldg.batch.study.FixedStudy;
import org.cldg.batch.study.StudyPlan;
import org.cldg.io.input.Case;
import org.cldg.io.result.AtomicFiles;
import org.cldg.io.result.Json;
import org.cldg.io.result.ResultFolder;
import org.cldg.io.result.Summary;
import org.cldg.io.text.BadInputException;
import org.cldg.report.FigureException;
import org.cldg.report.LinePlot;
import org.cldg.report.Table;
import org.cldg.report.Table.Column;
import org.cldg.study.Member;

/** Runs the three experiments and the accuracy test into one folder. Given that folder again, it continues. */
public final class PaperRun {
    /** The step of the paper's accuracy test. */
    public static final double TABLE_DT = 1e-5;

    private static final String STUDY = "accuracy";
    private static final Map<String, String> SNAPSHOTS = Map.of("every", "0.025", "samples", "1200");

    private final Path folder;
    private final int threads;
    private final Backend backend;
    private final BatchListener listener;
    private final Table experiments = new Table(List.of(
            Column.text("experiment"),
            Column.number("cells"),
            Column.number("charge", "%.12f"),
            Column.number("charge drift", "%.1e"),
            Column.number("energy drift", "%.1e"),
            Column.number("L2 error", "%.3e")));

    /** The listener hears the progress, and the rows of the accuracy test as they finish. */
    public PaperRun(Path folder, int threads, Backend backend, BatchListener listener) {
        this.folder = folder;
        this.threads = threads;
        this.backend = backend;
        this.listener = listener;
    }

    /** Runs everything, with this step in the accuracy test, and returns the two tables as text. */
    public String run(double tableDt) throws IOException {
        requireOwnFolder();
        StudyPlan plan = AccuracyTable.plan(tableDt);
        List<Member> members = plan.members(threads, backend);
        Path path = folder.resolve(STUDY);
        FixedStudy study = new FixedStudy(plan, members, path);
        try (BatchRun run = new BatchRun(study, path, false, listener)) {
            experiment("soliton", 100);
            // The paper draws the collision on the finer mesh, and its charge on the coarser.
            experiment("collision", 250, 100);
            experiment("birth", 300);
            listener.progress("the accuracy test: " + members.size() + " runs");
            run.runHere(new Scheduler(threads));
            Table accuracy = AccuracyTable.compare(study.table().studyRows());
            String text = experiments.text() + "\n" + accuracy.text();
            AtomicFiles.write(folder.resolve("tables.txt"), text);
            AtomicFiles.write(folder.resolve("accuracy.csv"), accuracy.csv());
            AtomicFiles.write(folder.resolve("accuracy.tex"), accuracy.latex());
            return text;
        }
    }

    private void requireOwnFolder() throws IOException {
        if (!Files.exists(folder) || BatchFolder.Format.STUDY.isIn(folder.resolve(STUDY))) {
            return;
        }
        ResultFolder.refuseFile(folder);
        try (Stream<Path> files = Files.list(folder)) {
            if (files.findAny().isPresent()) {
                throw new BadInputException(folder + " holds other files; give --out a new or empty folder");
            }
        }
    }

    /** Runs an example on each mesh, and draws it on the first. */
    private void experiment(String name, int... meshes) throws IOException {
        List<Experiment> runs = new ArrayList<>();
        for (int cells : meshes) {
            listener.progress(name + " on " + cells + " cells");
            Case problem = Case.load(name, SNAPSHOTS, Map.of()).with("cells", Integer.toString(cells));
            Path path = folder.resolve(name + "-" + cells);
            Summary summary = new CaseRun(problem)
                    .threads(threads)
                    .backend(backend)
                    .figures(false)
                    .startOrResume(path);
            summary.warnings().forEach(warning -> listener.warning(name + ": " + warning));
            Double error = Json.known(summary.l2Error());
            experiments.add(name, cells, summary.charge(), summary.chargeDrift(), summary.energyDrift(), error);
            runs.add(new Experiment(problem, path));
        }
        LinePlot charge = new LinePlot("t", "charge − initial charge");
        runs.forEach(run -> run.addChargeError(charge));
        Experiment drawn = runs.get(0);
        try {
            AtomicFiles.write(folder.resolve(name + "-profiles.png"), drawn.profiles());
            AtomicFiles.write(folder.resolve(name + "-space-time.png"), drawn.spaceTime());
            AtomicFiles.write(folder.resolve(name + "-charge.png"), charge.png());
        } catch (FigureException e) {
            listener.warning(String.valueOf(e.getMessage()));
        }
    }
}
