/* Network files, for readers that have parsed the XML already. */
#ifndef BN_READ_NETWORK_H
#define BN_READ_NETWORK_H

#include "src/model/network.h"
#include "src/read/xml.h"

extern const bn_vocabulary bn_network_vocabulary;

/* NULL after an error. `messages` is not NULL. */
bn_network *bn_network_from_xml(const bn_element *root, bn_messages *messages);
/* Reads an expression that may speak only of external inputs. */
bn_status bn_assumption_read(bn_lit *out, bn_network *network, const char *text, bn_place place,
                             bn_messages *messages);

#endif
