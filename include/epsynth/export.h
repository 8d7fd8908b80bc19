/* Networks and protocols in other tools' formats. Each writer appends to *out. */
#ifndef EPSYNTH_EXPORT_H
#define EPSYNTH_EXPORT_H

#include <epsynth/network.h>
#include <epsynth/protocol.h>

BN_BEGIN_PUBLIC

typedef enum { BN_LOGIC_C, BN_LOGIC_VERILOG, BN_LOGIC_MATLAB, BN_LOGIC_AIGER } bn_logic_format;

/* It does not prove the protocol. The header names the model and the variation. */
bn_status bn_export_logic(bn_text *out, bn_logic_format format, bn_network *network,
                          const bn_protocol *protocol, bn_messages *messages);
/* The same with a warning in the header, such as that bn_verify finds a violation. NULL is none. */
bn_status bn_export_logic_with_warning(bn_text *out, bn_logic_format format, bn_network *network,
                                       const bn_protocol *protocol, const char *warning,
                                       bn_messages *messages);

/* What the caller has found out about a protocol, for the header. {0} is nothing. */
typedef struct {
    const char *warning;   /* as above */
    bool switching_proved; /* no closing is a hazard */
    const char *hazard;    /* sentences on one that is left; if NULL, any that the protocol records */
} bn_export_remarks;
bn_status bn_export_logic_with_remarks(bn_text *out, bn_logic_format format, bn_network *network,
                                       const bn_protocol *protocol, const bn_export_remarks *remarks,
                                       bn_messages *messages);

/* The closed loop's violation as DIMACS: satisfiable if and only if the protocol breaks a contract or a
 * safety rule of the network. BN_ERR_INPUT for logic with feedback. */
bn_status bn_export_cnf(bn_text *out, bn_network *network, const bn_protocol *protocol,
                        bn_messages *messages);
/* A network file that has the same verdict. */
bn_status bn_export_network(bn_text *out, bn_network *network, bn_messages *messages);
/* The central problem: true if and only if BN_CENTRAL finds it realizable. */
bn_status bn_export_qdimacs(bn_text *out, bn_network *network, bn_messages *messages);
/* One cell of CSV, as bn_escape shows it. What a spreadsheet would take for a formula gets an apostrophe. */
void bn_export_cell(bn_text *out, const char *text);

BN_END_PUBLIC

#endif
