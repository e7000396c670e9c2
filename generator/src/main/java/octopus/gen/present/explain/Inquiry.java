package octopus.gen.present.explain;

import octopus.gen.present.source.SourceEdits;
import octopus.gen.search.Search;
import octopus.gen.search.solver.Solver;
import octopus.gen.trusted.model.automaton.Problem;
import octopus.gen.trusted.progress.Progress;

/**
 * A comparison that found a difference, with the means to ask more about it.
 *
 * @param search the one that found it
 */
public record Inquiry(
    Problem problem,
    SourceEdits sources,
    Search search,
    Restatement restatement,
    Solver solver,
    Progress progress) {}
