/* A single-line diagram, laid out: everything has its coordinates, with y downwards. */
#ifndef EPS_PICTURE_H
#define EPS_PICTURE_H

#include "eps/model/diagram.h"
#include "src/base/work.h"
#include <epsynth/model.h>

enum {
    EPS_SYMBOL_REACH = 18,    /* from the centre of a source or converter to its terminals */
    EPS_CONTACTOR_REACH = 11, /* the same for a contactor */
    EPS_LABEL_GAP = 6,
    EPS_STATUS_Y = 17, /* from a bus down to the baseline of its status */
    EPS_HOP_RADIUS = 4,
    EPS_GAUGE_BAR = 24,  /* the length of a gauge's bar */
    EPS_GAUGE_WIDTH = 70 /* and of the whole gauge, with its text */
};

typedef struct {
    uint32_t part;
    int x, y;
    int left, right; /* of a bus or junction */
    bool horizontal; /* a contactor in a horizontal wire */
    bool flipped;    /* a converter with its input below, or a source with its terminal above */
    int label_room;  /* the width at which its label is cut */
    int status_room; /* the same for the status of a bus */
} eps_figure;

typedef struct {
    int x, y;
    bool hop; /* not a corner: here a horizontal run crosses another wire */
} eps_point;

/* A polyline that belongs to one terminal, and so has one colour. */
typedef struct {
    uint32_t terminal;
    BN_LIST(eps_point) points;
} eps_wire;

typedef struct {
    uint32_t terminal;
    int x, y;
} eps_joint;

typedef struct {
    BN_LIST(eps_figure) figures; /* in reading order */
    BN_LIST(eps_wire) wires;
    BN_LIST(eps_joint) joints;
    int left, top, right, bottom;
} eps_picture;

/* Where the label of a figure starts, or has its middle, relative to the figure. y is its baseline. */
typedef struct {
    int x, y;
    bool centred;
} eps_label_anchor;

eps_label_anchor eps_label_anchor_of(const eps_part *part, const eps_figure *figure);
/* Where the gauge of a rated part starts, relative to its figure, and the baseline of its text. */
eps_label_anchor eps_gauge_anchor_of(const eps_part *part, const eps_figure *figure);
/* Widens the room of each label that is cut, as far as the picture is free beside it. */
void eps_widen_labels(eps_picture *picture, const eps_diagram *diagram);

/* The clock can cut short the search for fewer crossings. Free the picture whatever the status. */
bn_status eps_picture_lay_out(eps_picture *picture, const eps_diagram *diagram, bn_work *clock,
                              bn_messages *messages);
void eps_picture_free(eps_picture *picture);

/* Reports an error unless the model is a diagram. */
bn_status eps_need_diagram(const eps_model *model, bn_messages *messages);

#endif
