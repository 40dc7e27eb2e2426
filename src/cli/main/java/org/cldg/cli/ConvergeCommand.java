package org.cldg.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cldg.batch.BatchListener;
import org.cldg.batch.study.FixedStudy;
import org.cldg.batch.study.GridPlan;
import org.cldg.batch.study.GridTable;
import org.cldg.batch.study.GroundOrderTable;
import org.cldg.batch.study.GroundPlan;
import org.cldg.batch.study.StudyPlan;
import org.cldg.batch.study.StudyWarmUp;
import org.cldg.batch.study.TolerancePlan;
import org.cldg.batch.study.ToleranceTable;
import org.cldg.batch.sweep.Sweep;
import org.cldg.io.input.Case;
import org.cldg.io.result.ResultFolder;
import org.cldg.study.Member;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code cldg converge}. */
@Command(
        name = "converge",
        description = {
            "Measure errors and orders as the mesh, the step or the tolerance is refined.",
            "--cells, --degree, --theta, --stages and --dt take lists: 60,120,240, or 60..240 to double or halve.",
            "--dt auto chooses stages and step for each run. With one mesh and several steps, time is studied.",
            "On a Fourier grid, --points, --order and --dt take such lists.",
            "For a case that only finds a stationary state, the orders are of its energy, and its chemical potential or charge.",
            "--tolerance takes a list too, or 1e-3..1e-9 for decades, and gives error against time."
        })
final class ConvergeCommand extends BatchCommand {
    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "The study's folder; give it again to continue. Default: a new one under results/.")
    private @Nullable Path out;

    @Override
    public Integer call() throws IOException {
        Optional<GridPlan> grids = GridPlan.of(source.overrides(), source::load);
        if (grids.isPresent()) {
            GridPlan plan = grids.get();
            return run(
                    new Sweep(plan.sweep(this::load), new GridTable(plan), engine.backend()),
                    folderFor(plan.problem()),
                    () -> {});
        }
        Optional<GroundPlan> ground = GroundPlan.of(source.overrides(), source::load);
        if (ground.isPresent()) {
            return study(ground.get());
        }
        Optional<TolerancePlan> tolerances = TolerancePlan.of(source.overrides(), source::load);
        return tolerances.isPresent() ? study(tolerances.get()) : study(StudyPlan.of(source.overrides(), source::load));
    }

    private int study(GroundPlan plan) throws IOException {
        Sweep sweep = new Sweep(plan.sweep(this::load), new GroundOrderTable(plan), engine.backend());
        return run(sweep, folderFor(plan.problem()), () -> {});
    }

    private int study(TolerancePlan plan) throws IOException {
        Sweep sweep = new Sweep(plan.sweep(this::load), new ToleranceTable(plan, slurm.on), engine.backend());
        return run(sweep, folderFor(plan.problem()), () -> StudyWarmUp.on(plan, engine.backendOrAuto()));
    }

    private int study(StudyPlan plan) throws IOException {
        List<Member> runs = plan.members(engine.threads(), engine.backendOrAuto());
        Path folder = folderFor(plan.problem());
        return run(new FixedStudy(plan, runs, folder), folder, () -> {});
    }

    /** The values are those of keys, also where a parameter has the same name. */
    private Case load(Map<String, String> values) {
        Map<String, String> keys = source.overrides();
        keys.putAll(values);
        return source.load(keys);
    }

    private Path folderFor(Case problem) throws IOException {
        return out != null ? out : ResultFolder.newFolder(Path.of("results"), problem.name() + "-study");
    }

    @Override
    void announce(Path folder, BatchListener listener) {
        listener.progress(whereItIs("study", folder, out != null));
    }
}
