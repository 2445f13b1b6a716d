/* A deterministic work meter, which also gives the caller a chance to interrupt. */
#ifndef GOCONNECT_BUDGET_H
#define GOCONNECT_BUDGET_H

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    int64_t limit, used;
    int64_t poll_every, next_poll;
    bool (*interrupted)(void *context); /* may be NULL */
    void *context;
    bool aborted; /* interrupted or out of memory: the answer must be thrown away */
} Budget;

static inline bool budget_left(const Budget *budget) {
    return budget->used <= budget->limit && !budget->aborted;
}

/* Records work, and returns whether more may be done. */
static inline bool budget_spend(Budget *budget, int64_t work) {
    budget->used += work;
    if (budget->used >= budget->next_poll) {
        budget->next_poll = budget->used + budget->poll_every;
        if (budget->interrupted && !budget->aborted && budget->interrupted(budget->context))
            budget->aborted = true;
    }
    return budget_left(budget);
}

#endif
