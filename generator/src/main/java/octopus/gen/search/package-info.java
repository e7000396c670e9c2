/**
 * Decides a claim about two automata. {@link octopus.gen.search.Search} lets the search for a proof
 * and the search for a counterexample take turns on their product. A mistake here gives a
 * certificate that the checker refuses.
 *
 * <p>For a proof:
 *
 * <ul>
 *   <li>Symbolic bisimulation with leaps (Doenges, Kappé, Sarracino, Foster and Morrisett, 2022;
 *       van Leenen and Kappé): {@code Product}, {@code Exploration}.
 *   <li>The walk over pairs of states of two deterministic automata (Hopcroft and Karp, 1971), for
 *       parsers of one shape: {@code LockStep}.
 *   <li>Abstract interpretation with joins and widening (Cousot and Cousot, 1977): {@code
 *       AbstractState}, {@code Successors}, {@code Projection}, {@code Join}.
 *   <li>Live variables (Kildall, 1973): {@code Liveness}.
 *   <li>Anti-unification (Plotkin, 1970), for the slices that stay equal: {@code Join}.
 *   <li>Trace partitioning (Mauborgne and Rival, 2005): {@code Exploration}, {@code GuardedJoin}.
 *   <li>Gated single assignment (Ottenstein, Ballance and MacCabe, 1990), for a value that one side
 *       sets earlier: {@code GuardedJoin}.
 *   <li>Predicate abstraction (Graf and Saïdi, 1997), exact for a few flags: {@code FlagJoin}.
 *   <li>Intervals (Cousot and Cousot, 1976), for the facts about one counter: {@code Intervals}.
 *   <li>The frame rule (O'Hearn, Reynolds and Yang, 2001), for what a step leaves alone: {@code
 *       Frame}.
 *   <li>Affine equations (Karr, 1976) and linear congruences (Granger, 1991): {@code AffineHull}.
 *   <li>Polynomial relations as linear ones among terms (Müller-Olm and Seidl, 2004), for products
 *       and paddings: {@code Lengths}.
 *   <li>Invariants guessed from runs (Ernst, Cockrell, Griswold and Notkin, 1999): {@code
 *       Simulation}.
 *   <li>Symbolic abstraction (Reps, Sagiv and Yorsh, 2004), which weakens a guess by the solver's
 *       models until it holds: {@code AffineAnalysis}.
 *   <li>Houdini (Flanagan and Leino, 2001), which keeps the guesses that can be shown: {@code
 *       Candidates}, {@code Lemmas}.
 *   <li>Normal forms modulo associativity and commutativity: {@code Sums}.
 *   <li>Cut points (Kuehlmann and Krohm, 1997), for the words that two checksums share: {@code
 *       CutPoints}, {@code Checksums}.
 *   <li>Sequential counters (Sinz, 2005), for sums of flags that cvc5 checks quickly: {@code
 *       Phrasing}.
 *   <li>Counterexample-guided refinement (Clarke, Grumberg, Jha, Lu and Veith, 2000): {@code
 *       Refinement}, {@code Precision}, {@code AlarmAnalysis}.
 * </ul>
 *
 * <p>For a counterexample:
 *
 * <ul>
 *   <li>Weakest preconditions (Dijkstra, 1975): {@code BackwardSearch}.
 *   <li>Symbolic execution (King, 1976): {@code Executor}, {@code PathFormula}.
 *   <li>Acceleration of loops (Boigelot and Wolper, 1994; Kroening, Lewis and Weissenbacher, 2013):
 *       {@code CountingLoop}.
 *   <li>Best-first width search (Lipovetzky and Geffner, 2017): {@code ForwardSearch}.
 *   <li>Three-valued evaluation (Kleene, 1952), for unknown functions: {@code Independence}.
 * </ul>
 *
 * <p>For both, the solver tries binary decision diagrams (Bryant, 1986) before Z3: {@code Circuit}.
 */
@NullMarked
package octopus.gen.search;

import org.jspecify.annotations.NullMarked;
