#include "src/base/pool.h"

#define GRAIN 16
#define LARGEST (GRAIN * (size_t)(BN_POOL_CLASSES - 1))
#define CHUNK 8192

static size_t class_of(size_t size)
{
    return size ? (size + GRAIN - 1) / GRAIN : 1;
}

void *bn_pool_take(bn_pool *pool, size_t size)
{
    if (size > LARGEST) return bn_realloc(NULL, size, 1);
    void **spare = &pool->spare[class_of(size)], *block = *spare;
    if (block) {
        memcpy(spare, block, sizeof *spare);
        return block;
    }
    size = GRAIN * class_of(size);
    if (pool->left < size) {
        pool->next = bn_realloc(NULL, CHUNK, 1);
        pool->left = CHUNK;
        BN_PUSH(pool->chunks, pool->next);
    }
    pool->left -= size;
    return pool->next + pool->left;
}

void bn_pool_return(bn_pool *pool, void *block, size_t size)
{
    if (!block || size > LARGEST) {
        free(block);
        return;
    }
    memcpy(block, &pool->spare[class_of(size)], sizeof block);
    pool->spare[class_of(size)] = block;
}

void *bn_pool_resize(bn_pool *pool, void *block, size_t old_size, size_t new_size)
{
    if (old_size > LARGEST && new_size > LARGEST) return bn_realloc(block, new_size, 1);
    if (block && new_size && class_of(old_size) == class_of(new_size)) return block;
    void *moved = new_size ? bn_pool_take(pool, new_size) : NULL;
    if (block && moved) memcpy(moved, block, old_size < new_size ? old_size : new_size);
    bn_pool_return(pool, block, old_size);
    return moved;
}

void bn_pool_free(bn_pool *pool)
{
    BN_EACH (chunk, pool->chunks) free(*chunk);
    BN_RELEASE(pool->chunks);
}
