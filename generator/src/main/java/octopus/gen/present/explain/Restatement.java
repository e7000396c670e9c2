package octopus.gen.present.explain;

import java.util.List;
import octopus.gen.trusted.model.automaton.Problem;

/** Poses a comparison again with more options, as a user who typed them would. */
public interface Restatement {
  /**
   * The problem with some {@code --except} or {@code --map} added, made with the same terms.
   *
   * @throws octopus.gen.trusted.read.source.Refusal if the command would refuse them
   */
  Problem with(List<Suggestion> options);
}
