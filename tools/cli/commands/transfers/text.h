/* Transfers for people. */
#ifndef CLI_TRANSFERS_TEXT_H
#define CLI_TRANSFERS_TEXT_H

#include <epsynth/transfers.h>

void cli_print_transfers(const eps_transfers *transfers);

#endif
