/* A protocol as one file of C, Verilog, MATLAB or AIGER. */
#include "src/write/aiger.h"
#include "src/write/code/controller.h"
#include "src/write/code/drive.h"
#include "src/write/code/language.h"
#include "src/write/header.h"

static void add_handles(bn_text *out, const char *result, const bn_strings *names)
{
    bn_text_format(out, "    %s = {", result);
    BN_EACH (name, *names) bn_text_format(out, "%s@%s", name > names->at ? ", " : "", *name);
    bn_text_add(out, "};\n");
}

static void open_matlab_file(bn_text *out, const bn_strings *controllers, const bn_strings *drives)
{
    bn_text_format(out, "function %s = controllers()\n", drives->count ? "[handles, drives]" : "handles");
    add_handles(out, "handles", controllers);
    if (drives->count) add_handles(out, "drives", drives);
    bn_text_add(out, "end\n");
}

/* Neither C nor Verilog allows a file that declares nothing. */
static void write_empty_unit(bn_text *out, bn_logic_format format)
{
    bn_unit unit = bn_unit_start(out, format);
    bn_text_add(out, "// There is no controller, so this unit does nothing.\n");
    bn_unit_open(&unit, "epsynth_none");
    bn_unit_close(&unit);
}

/* The drive stages come last, so that they change neither a controller's name nor the first module. */
static bn_status write_code(bn_text *out, bn_logic_format format, const bn_logic *logic, bool driven,
                            bn_messages *messages)
{
    const bn_bound_controller *each = logic->controllers.at;
    bn_names *taken = bn_names_new();
    bn_strings controllers = {0}, drives = {0};
    BN_EACH (controller, logic->controllers)
        BN_PUSH(controllers, bn_identifier(taken, "epsynth_", controller->source->id));
    for (size_t i = 0; driven && i < controllers.count; i++) {
        char *name = bn_format("%s_drive", controllers.at[i]);
        BN_PUSH(drives, bn_identifier(taken, name, ""));
        free(name);
    }
    if (format == BN_LOGIC_C) bn_text_add(out, "#include <stdbool.h>\n");
    if (format == BN_LOGIC_MATLAB) open_matlab_file(out, &controllers, &drives);
    if (format != BN_LOGIC_MATLAB && !controllers.count) write_empty_unit(out, format);
    bn_status status = BN_OK;
    for (size_t i = 0; status == BN_OK && i < controllers.count; i++)
        status = bn_write_controller(out, format, logic, &each[i], controllers.at[i], messages);
    if (drives.count) bn_write_drive_legend(out, format);
    for (size_t i = 0; i < drives.count; i++) bn_write_drive(out, format, logic, &each[i], drives.at[i]);
    bn_strings_free(&controllers);
    bn_strings_free(&drives);
    bn_names_free(taken);
    return status;
}

static bn_status write_file(bn_text *out, bn_logic_format format, const bn_logic *logic,
                            const bn_protocol *protocol, const bn_export_remarks *remarks,
                            bn_messages *messages)
{
    /* The controls of a network file are not known to move, unless the protocol has them wait. */
    bool interlocked = logic->waiting.count,
         driven = interlocked || logic->network->front_end.list_switching_rules;
    bool is_code = format != BN_LOGIC_AIGER;
    const char *mark = is_code ? bn_languages[format].comment : "";
    if (!is_code) {
        bn_write_aiger(out, logic);
        bn_text_add(out, "c\n");
    }
    bn_write_header(out, mark, logic->network, protocol, remarks->warning);
    if (driven && logic->controllers.count)
        bn_write_switching(out, mark, protocol, remarks, interlocked, is_code);
    return is_code ? write_code(out, format, logic, driven, messages) : BN_OK;
}

bn_status bn_export_logic_with_remarks(bn_text *out, bn_logic_format format, bn_network *network,
                                       const bn_protocol *protocol, const bn_export_remarks *remarks,
                                       bn_messages *messages)
{
    network = bn_network_working_copy(network);
    bn_logic *logic = NULL;
    bn_status status = bn_logic_bind(&logic, network, protocol, true, messages);
    if (status == BN_OK && format <= BN_LOGIC_AIGER)
        status = write_file(out, format, logic, protocol, remarks, messages);
    bn_logic_free(logic);
    bn_network_free(network);
    return status;
}

bn_status bn_export_logic_with_warning(bn_text *out, bn_logic_format format, bn_network *network,
                                       const bn_protocol *protocol, const char *warning,
                                       bn_messages *messages)
{
    return bn_export_logic_with_remarks(out, format, network, protocol,
                                        &(bn_export_remarks){.warning = warning}, messages);
}

bn_status bn_export_logic(bn_text *out, bn_logic_format format, bn_network *network,
                          const bn_protocol *protocol, bn_messages *messages)
{
    return bn_export_logic_with_warning(out, format, network, protocol, NULL, messages);
}
