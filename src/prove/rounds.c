#include "src/prove/rounds.h"

#define MAX_NODES 12000000

/* The network's order, with each control's next value right below it. */
static void open_session(bn_rounds *rounds, bn_map *next_of, bn_work *work)
{
    bn_network *network = rounds->network;
    bn_lits variables = {0}, order = {0};
    bn_indices_append(&variables, &rounds->externals);
    bn_indices_append(&variables, &rounds->controls);
    bn_network_order(network, &variables);
    BN_EACH (variable, variables) {
        BN_PUSH(order, *variable);
        if (bn_var_of(network, *variable)->role != BN_CONTROL) continue;
        BN_PUSH(order, bn_variable(network->aig, BN_NONE));
        bn_map_put(next_of, *variable, BN_LAST(order));
    }
    rounds->bdds = bn_bdd_open(network->aig, &order, MAX_NODES, work);
    BN_RELEASE(variables);
    BN_RELEASE(order);
}

/* The turn's controls, by place: first those whose commands read a control, so that the present values can
 * be quantified before the other commands add to the product. Fills last_reader[control] with a place in
 * that order, and adds the controls that are read to `read`. */
static bn_indices order_updates(const bn_network *network, const bn_turn *turn, bn_map *last_reader,
                                bn_map *read)
{
    bn_indices order = {0}, memoryless = {0};
    bn_lits support = {0};
    for (uint32_t i = 0; i < turn->controls.count; i++) {
        bool reads_control = false;
        support.count = 0;
        bn_support(network->aig, &turn->commands.at[i], 1, &support);
        BN_EACH (variable, support) {
            if (bn_var_of(network, *variable)->role != BN_CONTROL) continue;
            reads_control = true;
            bn_map_put(last_reader, *variable, (uint32_t)order.count);
            bn_map_add(read, *variable);
        }
        bn_indices *into = reads_control ? &order : &memoryless;
        BN_PUSH(*into, i);
    }
    bn_indices_append(&order, &memoryless);
    BN_RELEASE(memoryless);
    BN_RELEASE(support);
    return order;
}

static void add_turn(bn_rounds *rounds, const bn_turn *turn, const bn_map *next_of, bn_map *read)
{
    bn_bdds *bdds = rounds->bdds;
    bn_aig *aig = rounds->network->aig;
    bn_map last_reader = {0};
    bn_indices order = order_updates(rounds->network, turn, &last_reader, read);
    bn_bdd *commands = BN_NEW(bn_bdd, order.count);
    bn_lits *last_read = BN_NEW(bn_lits, order.count), nexts = {0};
    bn_lit unchanged = BN_TRUE;
    BN_EACH (control, turn->controls) {
        uint32_t place = bn_map_get(&last_reader, *control);
        BN_PUSH(last_read[place == BN_NONE ? 0 : place], *control);
        BN_PUSH(nexts, bn_map_get(next_of, *control));
        unchanged = bn_and(aig, unchanged, bn_iff(aig, *control, BN_LAST(nexts)));
    }
    bn_bdd_build(bdds, turn->commands.at, turn->commands.count, commands);

    bn_symbolic_turn made = {.controls = bn_bdd_cube(bdds, &turn->controls),
                             .nexts = bn_bdd_cube(bdds, &nexts),
                             .unchanged = bn_bdd_of(bdds, unchanged)};
    for (size_t i = 0; i < order.count; i++) {
        bn_lit control = turn->controls.at[order.at[i]];
        bn_bdd command = commands[order.at[i]];
        bn_update update = {.next = bn_bdd_literal(bdds, bn_map_get(next_of, control)),
                            .keeps_command = bn_bdd_xor(bdds, command, bn_bdd_literal(bdds, bn_not(control))),
                            .takes_command = bn_bdd_xor(
                                bdds, command, bn_bdd_literal(bdds, bn_not(bn_map_get(next_of, control)))),
                            .last_read = bn_bdd_cube(bdds, &last_read[i])};
        BN_PUSH(made.updates, update);
        BN_RELEASE(last_read[i]);
    }
    BN_PUSH(rounds->turns, made);
    bn_map_free(&last_reader);
    BN_RELEASE(order);
    BN_RELEASE(nexts);
    free(last_read);
    free(commands);
}

void bn_rounds_open(bn_rounds *rounds, bn_network *network, const bn_round *round, bn_work *work)
{
    *rounds = (bn_rounds){.network = network};
    bn_map next_of = {0}, read = {0};
    bn_lits forgotten = {0};
    bn_network_list(network, BN_EXTERNAL, &rounds->externals);
    bn_network_list(network, BN_CONTROL, &rounds->controls);
    open_session(rounds, &next_of, work);
    BN_EACH (turn, *round) add_turn(rounds, turn, &next_of, &read);
    bn_indices_append(&forgotten, &rounds->externals);
    BN_EACH (control, rounds->controls)
        if (!bn_map_has(&read, *control)) BN_PUSH(forgotten, *control);
    rounds->forgotten = bn_bdd_cube(rounds->bdds, &forgotten);
    bn_map_free(&next_of);
    bn_map_free(&read);
    BN_RELEASE(forgotten);
}

void bn_rounds_close(bn_rounds *rounds)
{
    bn_bdd_close(rounds->bdds);
    BN_EACH (turn, rounds->turns) BN_RELEASE(turn->updates);
    BN_RELEASE(rounds->turns);
    BN_RELEASE(rounds->externals);
    BN_RELEASE(rounds->controls);
}

bn_bdd bn_rounds_after(const bn_rounds *rounds, bn_bdd states)
{
    bn_bdds *bdds = rounds->bdds;
    size_t mark = bn_bdd_mark(bdds);
    BN_EACH (turn, rounds->turns) {
        BN_EACH (update, turn->updates) {
            states = bn_bdd_exists_and(bdds, states, update->takes_command, update->last_read);
            bn_bdd_release(bdds, mark, &states, 1);
        }
        states = bn_bdd_exists_and(bdds, states, turn->unchanged, turn->nexts);
    }
    bn_bdd_release(bdds, mark, &states, 1);
    return states;
}

bn_bdd bn_rounds_settled(const bn_rounds *rounds, bn_bdd states)
{
    size_t mark = bn_bdd_mark(rounds->bdds);
    BN_EACH (turn, rounds->turns)
        BN_EACH (update, turn->updates) {
            states = bn_bdd_and(rounds->bdds, states, update->keeps_command);
            bn_bdd_release(rounds->bdds, mark, &states, 1);
        }
    return states;
}

/* The commands from which one round leads to these. */
static bn_bdd before(const bn_rounds *rounds, bn_bdd commands, bn_bdd scenario)
{
    bn_bdds *bdds = rounds->bdds;
    size_t mark = bn_bdd_mark(bdds);
    for (size_t i = rounds->turns.count; i-- > 0;) {
        const bn_symbolic_turn *turn = &rounds->turns.at[i];
        commands = bn_bdd_exists_and(bdds, commands, turn->unchanged, turn->controls);
        BN_EACH (update, turn->updates) {
            bn_bdd takes_command = bn_bdd_restrict(bdds, update->takes_command, scenario);
            commands = bn_bdd_exists_and(bdds, commands, takes_command, update->next);
            bn_bdd_release(bdds, mark, &commands, 1);
        }
    }
    return commands;
}

bn_bdd bn_rounds_leading_to(const bn_rounds *rounds, bn_bdd commands, bn_bdd scenario)
{
    bn_bdds *bdds = rounds->bdds;
    bn_bdd all = BN_BDD_FALSE;
    while (commands != BN_BDD_FALSE) { /* a failed session gives false too */
        commands = bn_bdd_and_not(bdds, before(rounds, commands, scenario), all);
        all = bn_bdd_or(bdds, all, commands);
    }
    return all;
}
