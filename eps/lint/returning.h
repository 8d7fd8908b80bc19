/* A failed source that comes back moves no contactor, so no interlock keeps it from a live island. */
#ifndef EPS_LINT_RETURNING_H
#define EPS_LINT_RETURNING_H

#include "eps/lint/lint.h"

/* The `loop` takes each control to the logic's settled command, over external inputs. */
void eps_lint_returning_sources(const eps_lint *lint, bn_substitution *loop);

#endif
