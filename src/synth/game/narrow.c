/* A relation gives, for each value of the inputs, the settings that are still allowed. It starts as the
 * contract, and each goal narrows it wherever some allowed setting meets that goal. */
#include "src/synth/game/narrow.h"

#include "src/minimise/minimise.h"

#define LEAST_BATCH 4
#define WORK_PER_LOOK 50000 /* at whether to give up */

/* A goal that is "an earlier goal, or `formula`" matters only where that earlier one was lost. */
typedef struct {
    bn_lit formula;
    uint32_t earlier; /* a step, or BN_NONE */
} step;
typedef BN_LIST(step) steps;

static step step_for(const bn_aig *aig, const bn_map *step_of, bn_lit goal)
{
    bn_gate gate = bn_gate_of(aig, goal);
    if (bn_negated(goal) && bn_is_gate(aig, goal)) {
        uint32_t left = bn_map_get(step_of, bn_not(gate.left)),
                 right = bn_map_get(step_of, bn_not(gate.right));
        if (right != BN_NONE) return (step){bn_not(gate.left), right};
        if (left != BN_NONE) return (step){bn_not(gate.right), left};
    }
    return (step){goal, BN_NONE};
}

/* The steps, apart from those that the contract or an earlier goal settles by their form. */
typedef struct {
    steps list;
    bn_map required, step_of;
} listing;

static void add_steps(listing *l, const bn_aig *aig, const bn_lits *goals)
{
    BN_EACH (goal, *goals) {
        if (bn_is_constant(*goal) || bn_map_has(&l->required, *goal) || bn_map_has(&l->step_of, *goal) ||
            bn_map_has(&l->step_of, bn_not(*goal)))
            continue;
        BN_PUSH(l->list, step_for(aig, &l->step_of, *goal));
        bn_map_put(&l->step_of, *goal, (uint32_t)l->list.count - 1);
    }
}

typedef struct {
    bn_bdds *bdds;
    steps list;
    size_t first_as_normal, end_as_normal;
    size_t tail;   /* from here on each goal is a literal of a control that nothing later needs */
    bn_bdd *built; /* by step: its formula, and once it is taken, the inputs at which its goal is met */
    bn_bdd relation, controls, care, normal;
    bn_work *work;
    size_t most_nodes;
    size_t looked_step; /* the last look at whether to give up */
    uint64_t looked_work;
    bool hopeless;
} narrowing;

static bool is_control_literal(const bn_network *network, step s)
{
    return s.earlier == BN_NONE && bn_is_variable(network->aig, s.formula) &&
           bn_var_of(network, s.formula)->role == BN_CONTROL;
}

static void list_steps(narrowing *n, const bn_network *network, const bn_lits *controls, bn_lit contract,
                       const bn_local_goals *goals)
{
    listing l = {0};
    bn_lits lits = {0};
    bn_conjuncts(network->aig, contract, &lits);
    BN_EACH (part, lits) bn_map_add(&l.required, *part);
    add_steps(&l, network->aig, &goals->formulas);
    n->first_as_normal = l.list.count;
    add_steps(&l, network->aig, &goals->as_normal);
    n->end_as_normal = l.list.count;
    lits.count = 0;
    BN_EACH (control, *controls) BN_PUSH(lits, bn_not(*control)); /* so that one setting is left */
    add_steps(&l, network->aig, &lits);
    n->list = l.list;
    n->tail = n->list.count;
    while (n->tail && is_control_literal(network, n->list.at[n->tail - 1])) n->tail--;
    bn_map_free(&l.required);
    bn_map_free(&l.step_of);
    BN_RELEASE(lits);
}

/* Opens the session, and builds each step's formula and the first relation. */
static void build_steps(narrowing *n, const bn_problem *problem, const bn_synthesised_controller *controller,
                        bn_lit contract, const bn_local_goals *goals)
{
    bn_lits all = {0};
    BN_EACH (next, n->list) BN_PUSH(all, next->formula);
    BN_PUSH(all, contract);
    BN_PUSH(all, bn_and(problem->aig, bn_network_domain_of(problem->network, &controller->inputs),
                        bn_not(goals->unobserved)));
    BN_PUSH(all, bn_all(problem->aig, &controller->controls));
    BN_PUSH(all, bn_all(problem->aig, &goals->normal));
    n->bdds = bn_problem_bdds(problem, all.at, all.count);
    n->built = BN_NEW(bn_bdd, all.count);
    bn_bdd_build(n->bdds, all.at, all.count, n->built);
    const bn_bdd *others = n->built + n->list.count;
    n->care = others[1];
    n->controls = others[2];
    n->normal = others[3];
    n->relation = bn_bdd_and(n->bdds, others[0], n->care);
    BN_RELEASE(all);
}

/* Combines the parts by one operation, as a balanced tree, so that many small diagrams do not cost their
 * square. */
static bn_bdd fold_balanced(bn_bdds *bdds, const bn_bdd *parts, size_t count,
                            bn_bdd (*by)(bn_bdds *, bn_bdd, bn_bdd))
{
    if (count == 1) return parts[0];
    bn_bdd first = fold_balanced(bdds, parts, count / 2, by);
    return by(bdds, first, fold_balanced(bdds, parts + count / 2, count - count / 2, by));
}

/* Narrows the relation by `count` steps at once. False, and no change, if at some input one of them can be
 * met but not all. */
static bool take_steps(narrowing *n, size_t first, size_t count)
{
    bn_bdds *bdds = n->bdds;
    uint32_t earlier = n->list.at[first].earlier;
    bn_bdd before = earlier == BN_NONE ? BN_BDD_FALSE : n->built[earlier];
    bn_bdd all = fold_balanced(bdds, n->built + first, count, bn_bdd_and);
    bn_bdd gained = bn_bdd_exists_and(bdds, n->relation, bn_bdd_and_not(bdds, all, before), n->controls);
    if (count > 1 &&
        gained != bn_bdd_exists_and(bdds, n->relation,
                                    fold_balanced(bdds, n->built + first, count, bn_bdd_or), n->controls))
        return false;
    bn_lits settled = {0};
    for (size_t i = first; i < first + count; i++) {
        if (i >= n->tail) BN_PUSH(settled, bn_positive(n->list.at[i].formula));
        n->built[i] = bn_bdd_or(bdds, before, gained);
        bn_bdd_ref(bdds, n->built[i]);
    }
    n->relation =
        bn_bdd_exists_and(bdds, n->relation, bn_bdd_implies(bdds, gained, all), bn_bdd_cube(bdds, &settled));
    BN_RELEASE(settled);
    return true;
}

/* Whether the functions are bound to pass their limit, or the work its budget. A wide relation alone may only
 * mean many free controls, which the goals will soon fix. So the goals must also be met at intricate sets of
 * inputs, which is what the functions will have to tell apart. */
static bool is_hopeless(narrowing *n, size_t next)
{
    uint64_t spent = bn_work_spent(n->work);
    if (spent - n->looked_work < WORK_PER_LOOK || next == n->looked_step || bn_bdd_failed(n->bdds))
        return false;
    uint64_t rest = (spent - n->looked_work) / (next - n->looked_step) * (n->list.count - next);
    n->looked_work = spent;
    n->looked_step = next;
    size_t width = bn_bdd_size(n->bdds, &n->relation, 1);
    bool too_wide = width / 4 > n->most_nodes,
         too_slow = width / 2 > n->most_nodes && spent + rest / 3 > n->work->budget_end;
    return (too_wide || too_slow) && bn_bdd_size(n->bdds, n->built, next) > n->most_nodes / 2;
}

/* Takes the steps from `next` up to `end`. Similar parts have similar goals, so after a batch that is met at
 * the same inputs, as many more are tried at once. */
static void narrow(narrowing *n, size_t next, size_t end)
{
    size_t mark = bn_bdd_mark(n->bdds), batch = 0;
    while (next < end && !n->hopeless) {
        size_t count = 0;
        while (count < batch && next + count < end && n->list.at[next + count].earlier == BN_NONE) count++;
        if (count < LEAST_BATCH) count = 1;
        if (take_steps(n, next, count)) {
            batch = next && n->built[next] == n->built[next - 1] ? batch + count : count;
            next += count;
        } else {
            batch = count / 4;
        }
        bn_bdd_release(n->bdds, mark, &n->relation, 1);
        n->hopeless = next < n->tail && is_hopeless(n, next);
    }
}

/* Negates each literal that is wanted as in the normal scenario, if it cannot be met there. */
static void follow_normal_state(narrowing *n)
{
    bn_bdd settings = bn_bdd_restrict(n->bdds, n->relation, n->normal);
    for (size_t i = n->first_as_normal; i < n->end_as_normal; i++) {
        bn_bdd rest = bn_bdd_restrict(n->bdds, settings, n->built[i]);
        if (rest == BN_BDD_FALSE) {
            n->list.at[i].formula = bn_not(n->list.at[i].formula);
            n->built[i] = bn_bdd_not(n->bdds, n->built[i]);
        } else if (rest != settings) {
            settings = bn_bdd_and(n->bdds, rest, n->built[i]);
        }
    }
}

/* Once every step is taken, each control's function. The caller frees them. */
static bn_bdd *read_functions(const narrowing *n, const bn_lits *controls)
{
    bn_bdd *functions = BN_NEW(bn_bdd, controls->count);
    bn_map step_of = {0};
    for (size_t i = n->tail; i < n->list.count; i++)
        bn_map_put(&step_of, bn_positive(n->list.at[i].formula), (uint32_t)i);
    for (size_t i = 0; i < controls->count; i++) {
        uint32_t own = bn_map_get(&step_of, controls->at[i]);
        if (own == BN_NONE)
            functions[i] = bn_bdd_exists_and(n->bdds, n->relation, bn_bdd_literal(n->bdds, controls->at[i]),
                                             n->controls);
        else if (bn_negated(n->list.at[own].formula))
            functions[i] = bn_bdd_and_not(n->bdds, n->care, n->built[own]);
        else
            functions[i] = n->built[own];
    }
    bn_map_free(&step_of);
    return functions;
}

bn_narrowing bn_meet_by_bdds(const bn_problem *problem, bn_synthesised_controller *controller,
                             bn_lit contract, const bn_local_goals *goals, size_t most_nodes)
{
    narrowing n = {.work = problem->work, .most_nodes = most_nodes};
    size_t count = controller->controls.count;
    list_steps(&n, problem->network, &controller->controls, contract, goals);
    build_steps(&n, problem, controller, contract, goals);
    bool built = !bn_bdd_failed(n.bdds);
    n.looked_work = bn_work_spent(n.work);
    narrow(&n, 0, n.first_as_normal);
    if (!n.hopeless) follow_normal_state(&n);
    narrow(&n, n.first_as_normal, n.list.count);
    bn_bdd *functions = n.hopeless ? NULL : read_functions(&n, &controller->controls);
    bool done = functions && !bn_bdd_failed(n.bdds) && bn_bdd_size(n.bdds, functions, count) <= most_nodes;
    if (done) {
        bn_stage stage = bn_work_enter(problem->work, BN_STAGE_PRINT);
        bn_minimise(n.bdds, functions, count, n.care, controller->functions.at);
        bn_work_enter(problem->work, stage);
    }
    bn_bdd_close(n.bdds);
    free(functions);
    free(n.built);
    BN_RELEASE(n.list);
    return done ? BN_NARROWED : built ? BN_TOO_MANY_CASES : BN_NO_DIAGRAMS;
}
