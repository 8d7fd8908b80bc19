/* The generic core: Boolean networks, their synthesis and their proof. */
#ifndef EPSYNTH_CORE_H
#define EPSYNTH_CORE_H

#include <epsynth/base.h>
#include <epsynth/export.h>
#include <epsynth/files.h>
#include <epsynth/json.h>
#include <epsynth/network.h>
#include <epsynth/proof.h>
#include <epsynth/protocol.h>
#include <epsynth/synthesis.h>

#endif
