// The server's JSON, as far as the page reads it. This module has no code.

/** @typedef {"black" | "white"} Colour */
/** @typedef {"B" | "W"} Letter A colour, as the cells of a position spell it. */
/** @typedef {string} Point A name such as "D4". As a move, it may be "pass". */
/** @typedef {[cols: number, rows: number]} Size */

/**
 * @typedef {object} Position
 * @property {string} cells "B", "W" or "." for each point, row by row from A1
 * @property {Point | null} ko
 * @property {Colour | null} colour who has just moved, or null if no move led here
 * @property {Point | null} point where, or null for a pass
 * @property {Colour} to_play
 * @property {string} [comment] the record's own
 * @property {Record<Point, Markup>} [marks] likewise
 */

// /api/game

/**
 * @typedef {object} Game One line of one game of a file.
 * @property {string[]} titles of all the games in the file
 * @property {string[]} details
 * @property {Size} size
 * @property {Point[]} stars
 * @property {Record<string, string>} header what a saved position keeps of the game's properties
 * @property {Record<Colour, string>} players
 * @property {{ names: string[], user: string | null }} people of the whole file, those in most games first
 * @property {(Position & { earlier: Position[] })[]} positions at the start and after each move, with any diagrams before
 * @property {"start" | "end" | "overview"} opens what is shown first
 * @property {{ komi: number, rules: string, handicap: number }} terms
 * @property {Fork[]} forks
 * @property {string[]} warnings
 * @property {boolean} katago whether KataGo will judge the mistakes
 */

/** @typedef {{ kind: "triangle" | "square" | "circle" | "cross" | "label", label: string }} Markup The record's own. */

/**
 * @typedef {object} Fork
 * @property {number} move the last before the fork
 * @property {string[]} branches their names
 */

// /api/review

/**
 * @typedef {object} Review
 * @property {Mistake[]} advice in the order of the game
 * @property {number[] | null} lead Black's, at the start and after each move
 * @property {KeyMoment[]} key_moments
 * @property {string | null} no_advice why a lack of mistakes says nothing of the game
 * @property {string | null} [withheld] which mistakes are not told because the players are strong
 * @property {string[]} warnings the game's, and then the review's own
 */

/**
 * @typedef {object} Mistake
 * @property {number} move
 * @property {Colour} colour
 * @property {"connect" | "cut" | "rescue" | "capture" | "live" | "kill" | "territory"} kind what the better move does
 * @property {"left open" | "missed" | "left to die" | "let live" | "left weak" | "let off" | "territory"} fault
 * @property {Point[]} stones the two of a link, or else one of those at stake
 * @property {Point[]} at_stake
 * @property {Point[]} area the points that change hands
 * @property {Point} played
 * @property {Point[]} refutation the moves after the one played
 * @property {Point} better
 * @property {Point[]} line the better move, and those after it
 * @property {number} loss in points
 * @property {"estimate" | "katago"} judge
 * @property {string} comment
 */

/**
 * @typedef {object} KeyMoment
 * @property {number} move
 * @property {Point[]} stones
 * @property {string} comment
 */

// /api/map

/**
 * @typedef {object} LinkMap
 * @property {string} summary
 * @property {Link[]} fights the links that whoever plays first wins, the most valuable first
 * @property {DrawnLink[]} ties the links to draw
 * @property {Record<Point, Letter[]>} cuts each cutting point, and whose stones it cuts
 * @property {Fates} fates
 */

/**
 * @typedef {object} Fates
 * @property {Point[]} dead
 * @property {Point[]} unsettled stones
 * @property {Point[]} vital the points that decide their fates
 * @property {Record<Point, number>} kills for each cutting point that kills, how many stones
 * @property {Point[]} at_stake all of those
 */

/**
 * @typedef {object} Link
 * @property {Colour} colour
 * @property {[Point, Point]} stones
 * @property {string | null} shape
 * @property {LinkVerdict} verdict
 * @property {Point | null} cut
 * @property {number | null} worth in points
 * @property {Point[]} at_stake
 */

/** @typedef {"connected" | "cut" | "unsettled" | "unknown"} LinkVerdict */
/** @typedef {{ stones: [Point, Point], holds: boolean }} DrawnLink */

// /api/challenge and /api/drill

/**
 * @typedef {object} Task
 * @property {"link" | "group" | "chain"} goal
 * @property {Point[]} stones
 * @property {Colour} owner whose they are
 * @property {Colour} user
 */

/** @typedef {{ task: Task | null }} Challenge */

/**
 * @typedef {object} Problem
 * @property {string} key
 * @property {Size} size
 * @property {Point[]} stars
 * @property {Position} position
 * @property {Task} task
 * @property {string} sentence
 * @property {Point[]} solution
 * @property {Point} played in the game
 * @property {string} comment the review's
 * @property {string} source
 */

/** @typedef {{ problem?: Problem, text: string, again?: boolean }} NextProblem */

// /api/spar

/**
 * @typedef {object} Standing How a fight stands, as the user sees it.
 * @property {"open" | "won" | "lost"} outcome
 * @property {boolean} over false if the user has lost only by reading, and may play on
 * @property {string} text
 * @property {Point | null} best the reader's advice to the user
 * @property {Position | null} reply the position after the reader's move
 */

// /api/ask

/**
 * @typedef {object} Count An estimate, which has an ownership, or a score.
 * @property {string} summary
 * @property {number[][]} [ownership] by rows, from -1 for White to 1 for Black
 * @property {number[][]} [territory] likewise
 * @property {boolean} [finished]
 */

/**
 * @typedef {object} Region
 * @property {string} summary
 * @property {Point[]} points
 * @property {Record<Point, number> | null} costs
 * @property {number} k
 * @property {number | null} smallest_k
 * @property {boolean} optimal
 */

/**
 * @typedef {object} Connection
 * @property {string} summary
 * @property {Colour} colour
 * @property {Point[]} line
 * @property {Point[]} vital
 */

/**
 * @typedef {object} LinkReading A link, read with each side to play first.
 * @property {string} summary
 * @property {LinkVerdict} verdict
 * @property {Reading} connecting
 * @property {Reading} cutting
 */

/**
 * @typedef {object} Reading
 * @property {string} summary
 * @property {Colour} to_play
 * @property {Point[]} line
 */

export {};
