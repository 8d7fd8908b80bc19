#include "spelling.h"

#include "print.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

enum { LONGEST = 32 };

static bool alike(char a, char b)
{
    return tolower((unsigned char)a) == tolower((unsigned char)b);
}

static size_t least(size_t a, size_t b)
{
    return a < b ? a : b;
}

/* Letters added, dropped, changed or swapped; 1 for a word cut short or drawn out, such as "synthesise". */
static size_t distance(const char *a, const char *b)
{
    size_t rows = strnlen(a, LONGEST), columns = strnlen(b, LONGEST), cost[LONGEST + 1][LONGEST + 1];
    if (least(rows, columns) >= 3 && !strncasecmp(a, b, least(rows, columns))) return rows != columns;
    for (size_t i = 0; i <= rows; i++)
        for (size_t j = 0; j <= columns; j++) {
            cost[i][j] = i + j;
            if (!i || !j) continue;
            cost[i][j] = least(least(cost[i - 1][j], cost[i][j - 1]) + 1,
                               cost[i - 1][j - 1] + !alike(a[i - 1], b[j - 1]));
            if (i > 1 && j > 1 && alike(a[i - 1], b[j - 2]) && alike(a[i - 2], b[j - 1]))
                cost[i][j] = least(cost[i][j], cost[i - 2][j - 2] + 1);
        }
    return cost[rows][columns];
}

char *cli_suggestion(const char *typed, const bn_strings *words, const char *prefix)
{
    const char *likely = NULL;
    size_t nearest = strlen(typed) > 4 ? 3 : 2;
    CLI_EACH (word, *words) {
        size_t apart = distance(typed, *word);
        if (apart >= nearest) continue;
        nearest = apart;
        likely = *word;
    }
    return likely ? cli_format("; did you mean %s%s?", prefix, likely) : cli_format("%s", "");
}
