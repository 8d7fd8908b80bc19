#include "src/write/json.h"

#include "src/base/text.h"
#include <epsynth/files.h>

/* Jansson gives NULL when memory runs out, and whatever is given a NULL fails in turn. */
static json_t *checked(json_t *value)
{
    if (!value) bn_out_of_memory();
    return value;
}

static void append(json_t *array, json_t *value)
{
    if (json_array_append_new(array, value)) bn_out_of_memory();
}

/* null for NULL. The names of a network that was built in code need not be UTF-8. */
static json_t *string_of(const char *string)
{
    json_t *value = string ? json_string(string) : json_null();
    if (value) return value;
    char *text = bn_file_name_as_text(string);
    value = json_string(text);
    free(text);
    return value;
}

static json_t *line_of(unsigned line)
{
    return line ? json_integer(line) : json_null();
}

json_t *bn_json_strings(const bn_strings *strings)
{
    json_t *array = checked(json_array());
    BN_EACH (string, *strings) append(array, string_of(*string));
    return array;
}

static json_t *lists_of(const bn_strings *lists, size_t count)
{
    json_t *array = json_array();
    for (size_t i = 0; i < count; i++) append(array, bn_json_strings(&lists[i]));
    return array;
}

json_t *bn_json_local_contracts(const bn_controller *controller)
{
    json_t *contracts = checked(json_array());
    BN_EACH (contract, controller->contracts)
        append(contracts,
               json_pack("{so so so}", "name", string_of(contract->name), "assume",
                         string_of(contract->assume), "guarantee", string_of(contract->guarantee)));
    return contracts;
}

static json_t *subsystem_of(const bn_controller *controller)
{
    json_t *inputs = json_array(), *controls = json_array(), *lets = json_array();
    BN_EACH (line, controller->lines) {
        if (line->kind == BN_LINE_INPUT)
            append(inputs, string_of(line->text));
        else if (line->kind == BN_LINE_SET)
            append(controls, string_of(line->id));
        else
            append(lets,
                   json_pack("{so so}", "id", string_of(line->id), "expression", string_of(line->text)));
    }
    json_t *interlocks = json_array();
    BN_EACH (interlock, controller->interlocks)
        append(interlocks, json_pack("{so so}", "closes", bn_json_strings(&interlock->closes), "after",
                                     bn_json_strings(&interlock->after)));
    return json_pack("{so so so so so so}", "id", string_of(controller->id), "inputs", inputs, "controls",
                     controls, "contracts", bn_json_local_contracts(controller), "lets", lets, "interlocks",
                     interlocks);
}

static json_t *wires_of(const bn_protocol *protocol)
{
    json_t *array = json_array();
    bn_wires wires = protocol ? bn_protocol_wires(protocol) : (bn_wires){0};
    BN_EACH (wire, wires)
        append(array, json_pack("{so so so}", "contactor", string_of(wire->control), "from",
                                string_of(wire->from), "to", string_of(wire->to)));
    BN_RELEASE(wires);
    return array;
}

static json_t *subsystems_of(const bn_protocol *protocol)
{
    json_t *subsystems = json_array();
    if (!protocol) return subsystems;
    BN_EACH (controller, protocol->controllers) append(subsystems, subsystem_of(controller));
    return subsystems;
}

static json_t *conflict_of(const bn_result *result)
{
    json_t *conflict = json_array();
    BN_EACH (part, result->conflict)
        append(conflict,
               json_pack("{so so so so}", "rule", string_of(part->rule), "line", line_of(part->line),
                         "source", string_of(part->source), "contract", string_of(part->contract)));
    return conflict;
}

static json_t *confusions_of(const bn_result *result)
{
    json_t *confusions = json_array();
    BN_EACH (confusion, result->confusions) {
        json_t *scenarios = json_array();
        BN_EACH (place, confusion->scenarios)
            append(scenarios, bn_json_strings(&result->witnesses.at[*place]));
        append(confusions,
               json_pack("{so so}", "controller", string_of(confusion->controller), "scenarios", scenarios));
    }
    return confusions;
}

static json_t *sensors_of(const bn_result *result)
{
    json_t *sensors = json_array();
    BN_EACH (sensor, result->sensors)
        append(sensors, json_pack("{so so so}", "controller", string_of(sensor->controller), "add",
                                  string_of(sensor->add), "id", string_of(sensor->id)));
    return sensors;
}

static void set(json_t *object, const char *key, json_t *value)
{
    if (json_object_set_new(object, key, value)) bn_out_of_memory();
}

/* Every field is there whatever the verdict. */
json_t *bn_json_result(const bn_result *result)
{
    json_t *object = json_object();
    set(object, "verdict", json_string(bn_verdict_name(result->verdict)));
    set(object, "method", json_string(bn_method_name(result->method)));
    set(object, "goals", json_string(bn_goals_name(result->goals)));
    set(object, "central", json_string(bn_verdict_name(result->central)));
    set(object, "subsystems", subsystems_of(result->protocol));
    set(object, "counterexample",
        result->has_counterexample ? bn_json_strings(&result->counterexample) : json_null());
    set(object, "smallest", json_boolean(result->smallest));
    set(object, "outside_assumption", json_boolean(result->outside_assumption));
    set(object, "conflict", conflict_of(result));
    set(object, "witnesses", lists_of(result->witnesses.at, result->witnesses.count));
    set(object, "confusions", confusions_of(result));
    set(object, "sensors", sensors_of(result));
    set(object, "sensors_complete", json_boolean(result->sensors_complete));
    set(object, "interlocks", json_string(bn_interlocks_name(result->interlocks)));
    set(object, "wires", wires_of(result->protocol));
    set(object, "hazard", string_of(result->protocol ? result->protocol->hazard : NULL));
    set(object, "notes", bn_json_strings(&result->notes));
    set(object, "vacuous", json_boolean(result->vacuous));
    return object;
}

static json_t *violation_of(const bn_violation *violation)
{
    static const char *const kinds[] = {
        [BN_BROKEN_GUARANTEE] = "guarantee",     [BN_BROKEN_SAFETY] = "safety",
        [BN_BROKEN_STEADY] = "steady",           [BN_BROKEN_LOCAL] = "local",
        [BN_BROKEN_COMPOSITION] = "composition", [BN_BROKEN_SWITCHING] = "switching"};
    json_t *object = json_object();
    set(object, "rule", string_of(violation->rule));
    set(object, "scenario", bn_json_strings(&violation->scenario));
    set(object, "kind", json_string(kinds[violation->kind]));
    set(object, "parts", bn_json_strings(&violation->parts));
    set(object, "owner", string_of(violation->owner));
    set(object, "line", line_of(violation->line));
    set(object, "history", lists_of(violation->history.at, violation->history.count));
    set(object, "cycle", lists_of(violation->cycle.at, violation->cycle.count));
    set(object, "contactor", string_of(violation->contactor));
    set(object, "closed", bn_json_strings(&violation->closed));
    set(object, "misplaced", bn_json_strings(&violation->misplaced));
    return object;
}

const char *bn_proof_verdict_name(const bn_proof *proof)
{
    if (!proof->decided) return "unknown";
    return proof->holds ? "holds" : "violated";
}

json_t *bn_json_proof(const bn_proof *proof)
{
    json_t *object = json_object(), *violations = json_array();
    BN_EACH (violation, proof->violations) append(violations, violation_of(violation));
    set(object, "verdict", json_string(bn_proof_verdict_name(proof)));
    set(object, "violations", violations);
    set(object, "distributed", json_boolean(proof->distributed));
    set(object, "local_contracts", json_integer((json_int_t)proof->local_contracts));
    set(object, "feedback", json_boolean(proof->feedback));
    set(object, "exhaustive", json_boolean(proof->exhaustive));
    set(object, "switching", json_boolean(proof->switching));
    set(object, "vacuous", json_boolean(proof->vacuous));
    return object;
}

static int append_bytes(const char *bytes, size_t size, void *out)
{
    bn_text_append(out, bytes, size);
    return 0;
}

static void write_and_release(bn_text *out, json_t *object)
{
    if (json_dump_callback(object, append_bytes, out, JSON_COMPACT)) bn_out_of_memory();
    json_decref(object);
}

void bn_result_write_json(bn_text *out, const bn_result *result)
{
    write_and_release(out, bn_json_result(result));
}

void bn_proof_write_json(bn_text *out, const bn_proof *proof)
{
    write_and_release(out, bn_json_proof(proof));
}
