package octopus.check.kernel;

import java.util.function.Function;

/**
 * An implication that a proof needs: the premise and the guard imply the goal, for all values of
 * the variables and every choice of the functions. No bound variable is free in it.
 *
 * @param subject the TGF or the template that it is about
 * @param premise what all the obligations of that subject are given
 * @param failure says what is wrong, given values for which the implication is false
 */
public record Obligation(
    Rule rule,
    String subject,
    Term premise,
    Term guard,
    Term goal,
    Function<Evaluator, String> failure) {}
