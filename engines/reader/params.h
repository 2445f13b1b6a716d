/* Every constant that steers the reader's searches. Sizes of arrays stand with the arrays. */
#ifndef GOCONNECT_PARAMS_H
#define GOCONNECT_PARAMS_H

/* How hard one question tries. The callers in goconnect/solvers/reading choose it. */
typedef struct {
    int min_visits, max_visits;
    float tolerance;       /* the doubt below which min_visits are enough */
    float policy_exponent; /* one over the policy's temperature */
    int quick;             /* whether a line has only its first move, and nothing is proved */
    int easy_visits;       /* after which a plain result stands, before min_visits; or 0 */
} Effort;

typedef struct {
    int liberties; /* a chain with more has escaped */
    int quiet;     /* how many of the attacker's moves in one line may be no atari */
    int nodes;     /* after so many, the chain counts as safe */
} CaptureLimits;

/* A target has got away with so many liberties, and so many more than it had at the start. */
typedef struct {
    int liberties, gain;
} Escape;

/* A value is the prover's chance of winning, discounted with each move that the win takes. A doubt
 * is its distance from a sure win or loss, scaled to be 0.5 in an even fight. */
typedef struct {
    float even, sure;   /* the values of an even fight and of a sure win; lower for long fights */
    float mover_margin; /* by which the mover must beat `even`: the best of several errs his way */
} ValueScale;

typedef struct {
    /* PUCT (puct.c) */
    float c_puct;         /* the weight of a move's prior against its value */
    float fpu_reduction;  /* first-play urgency: how much worse an untried move is taken to be */
    float visit_emphasis; /* in a node's mean, how much more than its visits a child weighs */
    float discount;       /* of the value with each move, so that the prover makes progress */
    float lcb_width;      /* of the lower confidence bound by which the best move is chosen */
    float pass_penalty;   /* how much better a pass must be, to be the best move */
    float noise_share;    /* of the root's policy, in training */

    /* When to stop, and the main line (estimate.c) */
    float tolerance_growth; /* each time that the visits double */
    float plain_win,
        plain_loss;             /* how near to a sure one a value is, for the result to be plain, */
    float plain_if_mover_loses; /* and by what these grow if no move has to be found */
    float hopeless_value;       /* at which the prover's losing line is not followed on ... */
    int plain_after;            /* ... and the moves after which it is not, but for a ladder */
    float zone_share;           /* of the visits, from which a move is in the zone */
    int zone_ladder_visits;     /* within which a ladder's path is in the zone */

    /* When to search again under other rules */
    float ko_share;     /* of the visits, that must meet a ko for it to matter */
    float ko_shift;     /* or the change in the network's value if the loser is ko master */
    float unsafe_shift; /* the change in it if the joined chain may be captured */

    /* Capturing a chain that is short of liberties (capture.c) */
    CaptureLimits ladder, net, semeai;

    /* Links (goals/link) */
    ValueScale link_scale;
    int give_up;            /* a link is lost beyond this distance, ... */
    int give_up_beyond;     /* ... and this far beyond the distance at the start */
    float threat_min_prior; /* of a move that is tried as a threat */

    /* Fates (goals/fate) */
    Escape chain_escape, group_escape;
    ValueScale chain_scale, group_scale;
    int ko_threats; /* of the ko master; with endless ones, a false eye in a ko would never die */
    float fate_ko_shift;     /* as ko_shift */
    int proof_nodes_a_visit; /* a proof of a fate needs no network, so its nodes count for less */

    /* Proofs, by limited discrepancy search (goals/link/depthfirst.c) */
    int cramped_points; /* vacant on the whole board, up to which every move is tried */
    int cramped_nodes;  /* for that search */
    int cramped_step;   /* the credit that each of its iterations adds */
    float proof_doubt;  /* on other boards: above this, a proof would take too long */
    int proof_nodes;    /* for a proof there */
    int proof_credit;   /* the winner's; the loser has all that he can use */
    int rank_cost;      /* in credit: for each likelier move that is passed over, ... */
    int halving_cost;   /* ... for each halving of the prior against the likeliest move's, ... */
    int most_halvings;  /* ... up to so many, ... */
    int exchange_cost;  /* ... and to the owner for each exchange that is not forced */
} SearchParams;

static const SearchParams PARAMS = {
    .c_puct = 0.8f,
    .fpu_reduction = 0.3f,
    .visit_emphasis = 0.5f,
    .discount = 0.995f,
    .lcb_width = 0.5f,
    .pass_penalty = 0.05f,
    .noise_share = 0.25f,

    .tolerance_growth = 1.3f,
    .plain_win = 0.035f,
    .plain_loss = 0.006f,
    .plain_if_mover_loses = 2.2f,
    .hopeless_value = 0.01f,
    .plain_after = 7,
    .zone_share = 0.05f,
    .zone_ladder_visits = 3,

    .ko_share = 0.02f,
    .ko_shift = 0.15f,
    .unsafe_shift = 0.1f,

    .ladder = {2, 0, 200},
    .net = {3, 2, 250},
    .semeai = {4, 4, 20000},

    .link_scale = {0.47f, 1, 0.04f},
    .give_up = 7,
    .give_up_beyond = 2,
    .threat_min_prior = 0.004f,

    .chain_escape = {6, 2},
    .group_escape = {16, 6},
    .chain_scale = {0.4f, 0.95f, 0},
    .group_scale = {0.34f, 0.9f, 0},
    .ko_threats = 2,
    .fate_ko_shift = 0.08f,
    .proof_nodes_a_visit = 32,

    .cramped_points = 14,
    .cramped_nodes = 30000,
    .cramped_step = 24,
    .proof_doubt = 0.06f,
    .proof_nodes = 120,
    .proof_credit = 12,
    .rank_cost = 2,
    .halving_cost = 2,
    .most_halvings = 12,
    .exchange_cost = 2,
};

#endif
