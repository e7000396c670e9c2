package octopus.check.tool;

import io.github.cvc5.CVC5ApiException;
import io.github.cvc5.Command;
import io.github.cvc5.Context;
import io.github.cvc5.InputParser;
import io.github.cvc5.Solver;
import io.github.cvc5.TermManager;
import io.github.cvc5.modes.InputLanguage;
import io.github.cvc5.modes.ProofFormat;
import octopus.check.kernel.Cvc5Proofs;
import octopus.check.kernel.Undecided;

/** Proves a script of {@code --smt} for an auditor. The kernel's proofs are of smaller queries. */
final class Cvc5Script {
  private Cvc5Script() {}

  /**
   * Gives a file for Ethos. It refers to the script by name, so it can assume nothing else.
   *
   * @throws Undecided if cvc5 has no complete proof
   */
  static String proof(String name, String script) {
    try {
      Solver solver = new Solver(new TermManager());
      solver.setOption("incremental", "false");
      solver.setOption("static-learning", "false");
      solver.setOption("proof-print-reference", "true");
      Cvc5Proofs.demand(solver);
      InputParser parser = new InputParser(solver);
      parser.setStringInput(InputLanguage.SMT_LIB_2_6, script, name);
      String answer = "";
      for (Command next = parser.nextCommand(); !next.isNull(); next = parser.nextCommand()) {
        answer = next.invoke(solver, parser.getSymbolManager()).strip();
      }
      if (!answer.equals("unsat") || !Cvc5Proofs.isComplete(solver)) {
        throw new Undecided("cvc5 answered " + answer + " with no complete proof");
      }
      String steps = solver.proofToString(solver.getProof()[0], ProofFormat.CPC).strip();
      // Ethos reads the steps without the brackets that cvc5 puts around them.
      return "(reference \"" + name + "\")" + steps.substring(1, steps.length() - 1);
    } catch (CVC5ApiException e) {
      throw new Undecided("cvc5 failed: " + e.getMessage());
    } finally {
      Context.deletePointers();
    }
  }
}
