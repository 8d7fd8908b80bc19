/* Memory for one owner that makes very many small blocks and knows their sizes. */
#ifndef BN_POOL_H
#define BN_POOL_H

#include "src/base/memory.h"

#define BN_POOL_CLASSES 17

/* Start it as {0}. */
typedef struct {
    void *spare[BN_POOL_CLASSES]; /* by size: a chain of returned blocks */
    BN_LIST(char *) chunks;
    char *next;
    size_t left;
} bn_pool;

void *bn_pool_take(bn_pool *pool, size_t size);
void bn_pool_return(bn_pool *pool, void *block, size_t size);                       /* accepts NULL */
void *bn_pool_resize(bn_pool *pool, void *block, size_t old_size, size_t new_size); /* NULL for size 0 */
void bn_pool_free(bn_pool *pool);                                                   /* once all is returned */

#endif
