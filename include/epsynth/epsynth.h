/* All of libepsynth. For Boolean networks alone, <epsynth/core.h> is enough. */
#ifndef EPSYNTH_EPSYNTH_H
#define EPSYNTH_EPSYNTH_H

#include <epsynth/core.h>
#include <epsynth/diagram.h>
#include <epsynth/drawing.h>
#include <epsynth/explore.h>
#include <epsynth/fmea.h>
#include <epsynth/hazards.h>
#include <epsynth/loads.h>
#include <epsynth/model.h>
#include <epsynth/simulation.h>
#include <epsynth/sweep.h>
#include <epsynth/table.h>
#include <epsynth/transfers.h>
#include <epsynth/why.h>

#endif
