/* The simulator, the path encoding and vertex elimination agree on seeded random diagrams. */
#include "tests/unit/random.h"

#include "eps/encode/encode.h"
#include "eps/model/model.h"
#include "eps/simulate/circuit.h"

enum { NODES = 4 }; /* AC nodes A0.., and as many DC nodes D0.. */

static void add_link(bn_text *xml, uint64_t *seed, char from, unsigned a, char to, unsigned b)
{
    if (draw(seed, 4))
        bn_text_format(xml, "<contactor id='C%zu' fails='%s'", xml->count, draw(seed, 3) ? "no" : "both");
    else
        bn_text_add(xml, "<wire");
    bn_text_format(xml, " from='%c%u' to='%c%u'/>", from, a, to, b);
}

static eps_model *random_model(uint64_t *seed)
{
    static const char *const parts[] = {"generator", "generator", "generator", "battery",    "rectifier",
                                        "rectifier", "inverter",  "diode",     "transformer"};
    static const char inputs[] = "    AADDA", outputs[] = "AAADDDADA";
    bn_text xml = {0};
    bn_text_add(&xml, draw(seed, 2) ? "<eps>"
                                    : "<eps><synchronised members='P0 P1'/><synchronised members='P1 P6'/>");
    for (unsigned i = 0; i < 2 * NODES; i++) {
        char side = i < NODES ? 'A' : 'D';
        bn_text_format(&xml, "<%s id='%c%u' fails='%s'/>",
                       !draw(seed, 4) ? "junction"
                       : i < NODES    ? "bus current='ac'"
                                      : "bus current='dc'",
                       side, i % NODES, draw(seed, 4) ? "no" : "yes");
        add_link(&xml, seed, side, i % NODES, side, (i + 1 + draw(seed, NODES - 1)) % NODES);
    }
    for (unsigned i = 0; i < BN_COUNT(parts); i++) {
        bn_text_format(&xml, "<%s id='P%u' fails='yes'/>", parts[i], i);
        if (inputs[i] != ' ') add_link(&xml, seed, inputs[i], draw(seed, NODES), 'P', i);
        add_link(&xml, seed, 'P', i, outputs[i], draw(seed, NODES));
    }
    bn_text_add(&xml, "</eps>");
    eps_model *model = NULL;
    assert_int_equal(eps_model_parse(&model, "random", xml.at, xml.count, NULL), BN_OK);
    bn_text_free(&xml);
    return model;
}

static void set_scenario(eps_circuit *circuit, bn_network *network, bn_substitution *fixed, uint64_t *seed)
{
    eps_event_set scenario = {0};
    for (uint32_t event = 0; event < circuit->diagram->events->inputs; event++) {
        bool occurs = !draw(seed, 6) &&
                      !bn_indices_contain(&scenario, circuit->diagram->events->rows.at[event].excludes);
        bn_bind(fixed, network->variables.at[event].lit, bn_constant(occurs));
        if (occurs) BN_PUSH(scenario, event);
    }
    eps_circuit_enter(circuit, &scenario);
    BN_EACH (link, circuit->diagram->links) {
        if (link->contactor == BN_NONE) continue;
        bool closed = draw(seed, 3);
        eps_circuit_command(circuit, link->contactor, closed);
        bn_bind(fixed, eps_encoded_command(network, link->contactor), bn_constant(closed));
    }
    eps_circuit_solve(circuit);
    BN_RELEASE(scenario);
}

static void compare(eps_circuit *circuit, bn_network *network, bn_substitution *fixed, eps_atom atom)
{
    assert_int_equal(bn_substitute(fixed, bn_network_flatten(network, eps_encoded_atom(network, atom))),
                     bn_constant(eps_circuit_holds(circuit, atom)));
}

static void compare_all(eps_circuit *circuit, bn_network *network, uint64_t *seed)
{
    const eps_diagram *diagram = circuit->diagram;
    bn_substitution fixed = {.aig = network->aig};
    bn_indices sources = {0};
    set_scenario(circuit, network, &fixed, seed);
    for (uint32_t i = 0; i < diagram->parts.count; i++) {
        const eps_part *part = &diagram->parts.at[i];
        eps_atom_kind kind = part->kind == EPS_CONTACTOR   ? EPS_CLOSED
                             : eps_has_two_terminals(part) ? EPS_FED
                                                           : EPS_POWERED;
        compare(circuit, network, &fixed, (eps_atom){.kind = kind, .subject = i});
        compare(circuit, network, &fixed, (eps_atom){.kind = EPS_ISOLATED, .subject = i});
        if (eps_is_ac_source(part)) BN_PUSH(sources, i);
        for (uint32_t bus = 0; eps_is_feeder(part) && bus < diagram->parts.count; bus++)
            if (diagram->parts.at[bus].kind == EPS_BUS)
                compare(circuit, network, &fixed, (eps_atom){EPS_FEEDS, i, bus, NULL});
    }
    compare(circuit, network, &fixed, (eps_atom){.kind = EPS_PARALLELED, .among = &sources});
    bn_substitution_free(&fixed);
    BN_RELEASE(sources);
}

static void test_both_encodings_match_the_simulator(void **unused)
{
    (void)unused;
    uint64_t seed = 1;
    for (int round = 0; round < 100; round++) {
        eps_model *model = random_model(&seed);
        eps_circuit *circuit = eps_circuit_new(model->diagram);
        for (eps_reach_method method = EPS_REACH_PATHS; method <= EPS_REACH_ELIMINATION; method++) {
            bn_network *network = eps_encode(model->diagram, method);
            for (int scenario = 0; scenario < 20; scenario++) compare_all(circuit, network, &seed);
            bn_network_free(network);
        }
        eps_circuit_free(circuit);
        eps_model_free(model);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(test_both_encodings_match_the_simulator)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
