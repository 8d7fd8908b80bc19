#include "src/formula/substitute.h"

#include "src/formula/sum.h"

void bn_bind(bn_substitution *substitution, bn_lit variable, bn_lit formula)
{
    bn_map_put(&substitution->image, bn_node(variable), bn_not_if(formula, bn_negated(variable)));
}

/* BN_NONE for a gate that is still to do. */
static bn_lit image_of(const bn_substitution *substitution, bn_lit lit)
{
    if (bn_is_constant(lit)) return lit;
    bn_lit image = bn_map_get(&substitution->image, bn_node(lit));
    if (image != BN_NONE) return bn_not_if(image, bn_negated(lit));
    return bn_is_variable(substitution->aig, lit) ? lit : BN_NONE;
}

/* Binds the sum to its image, or else puts the terms that are still to do on the stack. */
static void substitute_sum(bn_substitution *substitution, const bn_sum *sum, bn_lits *stack)
{
    size_t waiting = stack->count;
    for (size_t i = sum->terms.count; i-- > 0;)
        if (image_of(substitution, sum->terms.at[i].when) == BN_NONE) BN_PUSH(*stack, sum->terms.at[i].when);
    if (stack->count > waiting) return;
    bn_sum image = bn_sum_copy(sum);
    BN_EACH (term, image.terms) term->when = image_of(substitution, term->when);
    bn_bind(substitution, image.formula, bn_sum_formula(substitution->aig, &image));
    BN_RELEASE(image.terms);
}

bn_lit bn_substitute(bn_substitution *substitution, bn_lit formula)
{
    if (image_of(substitution, formula) != BN_NONE) return image_of(substitution, formula);
    bn_aig *aig = substitution->aig;
    bn_lits stack = {0}, images = {0};
    BN_PUSH(stack, formula);
    while (stack.count) {
        bn_lit lit = BN_LAST(stack);
        if (image_of(substitution, lit) != BN_NONE) {
            stack.count--;
            continue;
        }
        if (bn_sum_of(aig, lit)) {
            substitute_sum(substitution, bn_sum_of(aig, lit), &stack);
            continue;
        }
        const bn_threshold *threshold = bn_threshold_of(aig, lit);
        bn_lit pair[] = {bn_gate_of(aig, lit).left, bn_gate_of(aig, lit).right};
        const bn_lit *operands = threshold ? threshold->operands.at : pair;
        size_t count = threshold ? threshold->operands.count : 2, waiting = stack.count;
        images.count = 0;
        for (size_t i = count; i-- > 0;)
            if (image_of(substitution, operands[i]) == BN_NONE) BN_PUSH(stack, operands[i]);
        if (stack.count > waiting) continue;
        for (size_t i = 0; i < count; i++) BN_PUSH(images, image_of(substitution, operands[i]));
        bn_lit gate = threshold ? threshold->formula : bn_positive(lit);
        bn_bind(substitution, gate,
                threshold ? bn_atleast(aig, threshold->least, &images) : bn_all(aig, &images));
    }
    BN_RELEASE(stack);
    BN_RELEASE(images);
    return image_of(substitution, formula);
}

void bn_substitution_free(bn_substitution *substitution)
{
    bn_map_free(&substitution->image);
}
