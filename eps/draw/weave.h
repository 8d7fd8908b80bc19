/* A sketch cut into what each row and each channel holds, in order, and then given coordinates. */
#ifndef EPS_WEAVE_H
#define EPS_WEAVE_H

#include "eps/draw/picture.h"
#include "eps/draw/sketch.h"
#include "eps/draw/spacing.h"
#include <math.h>

/* The part of an edge that lies in one channel. */
typedef struct {
    uint32_t edge;
    int channel;
    uint64_t spot[2];
    uint32_t variable[2];
    int track, y; /* of its horizontal run, if its ends differ in x */
} eps_segment;

/* One end of a segment. */
typedef struct {
    const eps_segment *segment;
    int which;
    uint32_t node; /* BN_NONE for a lane */
    bool has_contactor;
} eps_post;

typedef struct {
    eps_course course;
    size_t first_segment;
    uint32_t middle;   /* the variable of its lane, or of a level tie's contactor */
    int contactor_end; /* of the course */
} eps_strand;

/* Variables. */
typedef struct {
    uint32_t left, middle, right;
} eps_extent;

typedef struct {
    eps_sketch *sketch;
    eps_strand *strands; /* by edge */
    eps_extent *extents; /* by node */
    BN_LIST(eps_segment) segments;
    BN_LIST(eps_post) posts; /* by channel; within one, clockwise round its rim */
    size_t *first_post;      /* by channel, and one more */
    eps_spacing spacing;
    int *x; /* by variable */
} eps_weave;

/* Closes up empty rows and chooses which ties run level. False if there are too many segments. */
bool eps_weave_build(eps_weave *weave, eps_sketch *sketch);
void eps_weave_find_columns(eps_weave *weave);
/* Sets the y of every node, and appends all that is to be drawn. */
void eps_weave_route(eps_weave *weave, eps_picture *picture);
void eps_weave_free(eps_weave *weave);

static inline uint64_t eps_post_spot(const eps_post *post)
{
    return post->segment->spot[post->which];
}
static inline uint32_t eps_post_variable(const eps_post *post)
{
    return post->segment->variable[post->which];
}
static inline bool eps_goes_through(const eps_segment *segment)
{
    return eps_is_lower(segment->spot[0]) != eps_is_lower(segment->spot[1]);
}
/* A user's coordinate, kept within what the layout can add up. */
static inline int eps_coordinate(const eps_sketch *sketch, double value)
{
    const double most = 1e6;
    value = round(value * sketch->unit);
    if (value > most) return (int)most;
    return (int)(value < -most ? -most : value);
}

#endif
