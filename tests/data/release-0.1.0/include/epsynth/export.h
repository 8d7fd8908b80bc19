/* Networks and protocols in other tools' formats. Each writer appends to *out. */
#ifndef EPSYNTH_EXPORT_H
#define EPSYNTH_EXPORT_H

#include <epsynth/network.h>
#include <epsynth/protocol.h>

typedef enum { BN_LOGIC_C, BN_LOGIC_VERILOG, BN_LOGIC_MATLAB, BN_LOGIC_AIGER } bn_logic_format;

bn_status bn_export_logic(bn_text *out, bn_logic_format format, bn_network *network,
                          const bn_protocol *protocol, bn_messages *messages);
/* A network file that has the same verdict. */
bn_status bn_export_network(bn_text *out, bn_network *network, bn_messages *messages);
/* The central problem: true if and only if BN_CENTRAL finds it realizable. */
bn_status bn_export_qdimacs(bn_text *out, bn_network *network, bn_messages *messages);
/* One cell of CSV, on one line. What a spreadsheet would take for a formula gets an apostrophe. */
void bn_export_cell(bn_text *out, const char *text);

#endif
