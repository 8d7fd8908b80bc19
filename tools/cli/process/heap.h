/* Huge pages for the heap. */
#ifndef CLI_HEAP_H
#define CLI_HEAP_H

void cli_prepare_heap(void); /* once, before the work; it only makes that faster */

#endif
