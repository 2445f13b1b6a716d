"""Every sentence that a review stores in a game. base/phrases.py explains the slots.

leftovers.py knows goconnect's paragraphs by these same tables, also in files that an earlier
release wrote. So a wording that changes or goes is moved to `Retired`.
"""

from ....base.phrases import Phrase

# ---- Parts of sentences


class Stones(Phrase):
    ONE = "{colour}'s {stone|cutting stone} at {points}"
    MANY = "{colour}'s {n} {stones|cutting stones} at {points}"
    THOSE = "{that stone|those stones}"
    THOSE_FIRST = "{That stone|Those stones}"  # only earlier editions wrote this


class Rival(Phrase):
    """Its number is not that of the stones at stake, so that "it" or "they" means those."""

    RIVAL = "{colour}'s {stones|chain} at {points}"


class LinkName(Phrase):
    BETWEEN = "{shape} between {points}"


class Place(Phrase):
    UNSAID = ""
    AT = " at {points}"
    STARTING = ", starting at {points}"


class Instead(Phrase):
    UNSAID = ""
    PASSED = ", and {colour} passed"
    ELSEWHERE = ", and {colour} played elsewhere"
    PLAYED = ", and {colour} played {points}"
    LEAVES_OPEN = ", and {points} leaves it open"
    DOES_NOT_SAVE = ", and {points} does not save {it|them}"
    SELF_ATARI = ", and {points} is a self-atari"


class Means(Phrase):
    UNSAID = ""
    CAPTURE = " by capturing {points}"


class Event(Phrase):
    CUT = "{colour} {cut at|had cut by} move {n}"
    PROTECTED = "{colour} {protected the link at|had protected the link by} move {n}"
    CONNECTED = "{colour} connected at move {n}"
    CAPTURED = "{Stones} {was|were} captured at move {n}"
    DEAD = "{Stones} {looks|look} dead at the end"
    LIVED = "{Stones} lived"


class Trap(Phrase):
    LADDER = "ladder"
    NET = "net"
    SNAPBACK = "snapback"


class Life(Phrase):
    UNSAID = ""
    EYES = " by making two eyes"
    EYE_SPACE = " by making eye space"
    CONNECTING = " by connecting"
    CAPTURING = " by capturing {Stones}"
    SEKI = " in seki"
    SOME_CAPTURE = " by capturing"  # only earlier editions wrote this


class Escape(Phrase):
    EYES = "{makes|make} two eyes"
    EYE_SPACE = "{gets|get} room for two eyes"
    CONNECTION = "{connects|connect} to {points}"
    CAPTURE = "{captures|capture} {points}"
    SEKI = "{lives|live} in seki"
    LIBERTIES = "{gets|get} {n} liberties"
    CHANCE = "{gets|get} a chance"
    RACE = "{is|are} ahead in the race"
    LIFE = "can live"
    AWAY = "{gets|get} away"
    RELIEF = "{is|are} safer"


class Death(Phrase):
    CAPTURED = "{is|are} captured"
    NO_EYES = "{has|have} no room for two eyes"
    DEAD_SHAPE = "cannot make two eyes"
    RACE = "{is|are} behind in the race"
    SHUT_IN = "{has|have} no way out"
    NO_BASE = "{is|are} left without a base"
    LITTLE_EYE_SPACE = "{is|are} short of eye space"
    IN_ATARI = "{is|are} left in atari"
    ALONE = "is left on its own"
    DOOMED = "{is|are} beyond saving"
    AT_BAY = "{dies|die} unless defended"
    LIBERTIES = "{has|have} {n} liberties to {n}"
    CAUGHT = "{is|are} in atari, with no way out"
    HARD_TO_SAVE = "{is|are} hard to save"
    # Only earlier editions wrote these.
    GIVEN_UP = "{is|are} best given up"
    LITTLE_HOPE = "{has|have} little hope of life"
    SHORT = "{is|are} short of liberties"


class Then(Phrase):
    WITH_THE_CUT = "With the cut,"
    OTHERWISE = "Otherwise"
    THEN = "Then"


class Distance(Phrase):
    NO_WAY = "no way"
    MOVES = "{n move}"
    BARE = "{n}"
    ONE_CHAIN = "one chain"


class Change(Phrase):
    CHANGE = "{Distance} to connect before, {Distance} now"


class Played(Phrase):
    POINT = "{colour} {points}"
    PASS = "{colour} passes"


class Deed(Phrase):
    JOINS = "joins {points}"
    CAPTURES = "captures {points}"
    PUSHES = "pushes {colour} {points} apart ({Change})"


class Total(Phrase):
    TOTAL = "{colour}: {n chain} in {n part}, {|at most }{n move} to connect."


# ---- Sentences that open a paragraph


class Title(Phrase):
    MISTAKES = "Mistakes (goconnect)"
    KEY_MOMENTS = "Key moments (goconnect)"


class MistakeOpening(Phrase):
    COSTLIEST = "Move {n}, {colour}'s costliest mistake, about {n point}."
    OTHER = "Move {n}, a mistake by {colour}, about {n point}."


class MomentOpening(Phrase):
    CUT = "{Played} separates {colour} {marked}: {Change}."
    CAPTURE = "{Played} captures {n stone} between {marked}: {Change}."
    CONNECTION = (
        "{Played} {connects|links up} {marked}. "
        "A {colour} stone there would have left {Distance} to connect."
    )


class Tracking(Phrase):
    GOES_ON = "Tracking: {ConnectionSummary}"
    CAPTURED = "Tracking ends: {colour} {points} {is|are} captured."
    TAKEN = "Tracking ends: {colour} {points} {is|are} taken by {colour}."


class Account(Phrase):
    ACCOUNT = "{Played}{Deed*}.\n{Total}\n{Total}"


# ---- Sentences that follow


class Story(Phrase):
    """Of one mistake."""

    OWN_LINK_OPEN = "The {LinkName} could be cut{Place}{Instead}."
    OTHER_LINK_OPEN = "{colour}'s {LinkName} could be cut{Instead}."
    IN_ATARI = "{Stones} {was|were} in atari{Instead}."
    CAPTURABLE = "{Stones} could be captured{Instead}."
    NEEDLESS = "{points} was not needed: the {LinkName} held already."
    CUT_FAILS = "The cut at {points} does not work: {colour} keeps the {LinkName}."
    PROTECTS = "{points} protects {it|the link}{Means}."
    CUTS = "{points} cuts it{Means}."
    HOLDS = "In the refutation, {colour} {keeps the link with|connects at} {points}."
    LINKS = "{points} links {it|them} to {points}{Means}."
    TAKES = "{points} takes {it before it connects|them before they connect} to {points}."
    SAVES = "{points} saves {it|them}, and keeps {points} apart."
    WAS_BETTER = "{points} was better."
    EVENT = "In the game {Event}."
    EVENTS = "In the game {Event}, {and|but} {Event}."
    STILL_APART = "In the game the two were never joined."
    TAKES_MORE = "{That line|The refutation} takes {n} stones in all."
    GIVES_UP = "That line gives up {Stones}."
    CUTTER_STAYED = "The cutting stone was still there at the end."
    CUTTER_CAPTURED = "The cutting stone was captured at move {n}."


class FateStory(Phrase):
    """Of the stones that a mistake had at stake."""

    RACE = "{Stones} had {n} {liberty|liberties} to the {n} of {Rival}{Instead}."
    EVEN_RACE = "{Stones} and {Rival} had {n} {liberty|liberties} each{Instead}."
    IN_A_RACE = "{Stones} {was|were} in a capturing race with {Rival}{Instead}."
    TRAPPED = "{Stones} could be caught in a {Trap}{Instead}."
    KILLABLE = "{Stones} could be killed{Instead}."
    KO = "{Stones} could be {captured|killed} by a ko{Instead}."
    IN_GREAT_DANGER = "{Stones} {was|were} in great danger{Instead}."
    WEAK = "{Stones} {was|were} weak{Instead}."
    PARTS = "They cut {colour}'s stones at {points} apart."
    LONE_PARTS = "{points} cuts {colour}'s stones at {points} apart."
    ATTACK = "{colour} can attack {it|them} at {points}."
    HELPS = "{points} makes {it|them} safer."
    PRESSES = "{points} attacks {it|them}."
    SAVES = "{points} saves {it|them}{Life}."
    A_CHANCE = "{points} gives {it|them} a chance."
    KO_FOR_LIFE = "{points} gives {it|them} a ko{| for life}."
    STARTS_KO = "{points} {leads to|starts} {that|a} ko."
    KO_IN_THE_LINE = "In {that line|the refutation}, {colour} takes the ko at {points}."
    LEAVES_KO = "The move played leaves {it|them} a ko."
    KILLS = "{points} {captures|kills} {it|them}."
    TAKES_FIRST = "{points} takes {points}, and so {captures|kills} {it|them}."
    SHUTS_IN = "{points} keeps {it|them} from escaping."
    MAY_KILL = "{points} is likely to {capture|kill} {it|them}."
    LEAVES_A_CHANCE = "The move played leaves {it|them} a chance."
    ESCAPE = "In the refutation, {colour} plays {points}, and {it|they} {Escape}."
    ONE_BLOW = "After {colour}'s {points}, {it|they} {Death}."
    WINS_RACE = "{points} wins the race."
    MAY_WIN_RACE = "{points} is likely to win the race."
    IN_THE_LINE = (
        "When {that line|the refutation} ends at {points}, {it|they} {Death}"
        "{|, though not yet dead}."
    )
    AT_ONCE = "Then {it|they} {Death}{|, though not yet dead}."
    TAKEN_OFF = "{That line|The refutation} takes {it|them} off the board at {points}."
    LONE_TAKEN_OFF = "{That line|The refutation} takes {points} off the board at {points}."
    TAKEN_WITH_MORE = (
        "{That line|The refutation} takes {it|them} at {points}, with {n} more stones."
    )
    MOST_TAKEN_OFF = "{That line|The refutation} takes most of them off the board at {points}."
    COST = "{Then} {Stones} {Death}."
    COST_IN_A_RACE = "{Then} {Stones} {is|are} behind in a race with {Rival}."
    CAPTURED = "In the game {it was|they were} captured at move {n}."
    MOST_CAPTURED = "In the game most of them had been captured by move {n}."
    DEAD = "In the game {it looks|they look} dead at the end."
    ALIVE = "In the game {it|they} lived."
    GROUP_SUFFERS = "{Part|Most} of the loss falls on {colour}'s group at {points}."
    ABOVE_ALL = "Above all, {points} would have hurt {colour}'s group at {points}."
    GROUP_LET_OFF = "{points} would also have hurt {colour}'s group at {points}."
    TERRITORY = "Part of the loss lies around {points}."


class Overview(Phrase):
    """Of the whole game."""

    ALSO_WRONG = "{colour} also went wrong at {move|moves} {numbers}."
    NO_MISTAKE = "No mistake by {colour} at a cut or in a fight stands out in {n move}."
    BY_KATAGO = "The points and the better moves are estimates by KataGo."
    BY_ESTIMATE = (
        "The points and the better moves are estimates of a small model, which can be wrong."
    )
    NO_MOVES = "The game has no moves."
    NO_PLAY = "The main line has only passes or handicap stones."
    TOO_SHORT = "The main line is too short to be judged without KataGo."
    LONGER_BRANCH = (
        "Only the main line of {n move} was reviewed. "
        "A variation has {n move}: --variation {variation} reviews it."
    )
    VARIATION = "Variation {variation} was reviewed as the main line."
    NO_READING = "Mistakes are not looked for without reading."
    WRONG_SIZE = "On a board of this size, mistakes are looked for only with KataGo."
    PROFESSIONAL = "In a professional's game, mistakes are looked for only with KataGo."
    MISTAKE_MARKS = "At a mistake, triangles mark the stones and a square the better move."
    MOMENT = "Move {n}: {MomentOpening}"
    NO_MOMENT = "No cut or connection stands out."
    NONE = "None."
    STATIC_MODEL = "The counts assume no opposition and no capture."
    MOMENT_MARKS = (
        "Triangles mark the stones, crosses the vital points, and a variation shows the line."
    )


class Note(Phrase):
    """On a key moment, or on tracked stones."""

    WORKS = "The {connection holds|cut works}."
    KO = "The {connection|cut} depends on a ko."
    FAILS = "The {connection|cut} does not hold."
    NEEDLESS = "The stones were {connected|cut} already."
    UNSAFE = "The stones connect, but can then be captured."
    GROUPS = "The group of {points} has {n stone}, that of {points} has {n}."
    READING = "Main line of the reading, {colour} first: {points}."
    BEFORE = "Before: {Distance}."


class RegionNote(Phrase):
    REGION = "A stone on {marked} leaves {n move}."


class Retired(Phrase):
    """What only earlier releases wrote."""

    NO_MISTAKE = "No mistake by {colour} at a cut or connection stands out."
    NO_MISTAKE_AT_A_LINK = "No mistake by {colour} at a cut or connection stands out in {n move}."
    MISTAKE_MARKS = "At a mistake, triangles mark the link and a square the better move."
    FAILS = "The {connection|cut} does not hold: {colour} answers at {points}."
    WAS_THERE = "A {connection|cut} was there, with {colour} {points}."
    WAS_THERE_AT = "A {connection|cut} was there at move {n}, with {colour} {points}."
    STILL_APART = "The two were still apart at the end."
    EVENT = "{Event}."
    EVENTS = "{Event}, {and|but} {Event}."
    GROUP_SUFFERS = "{colour}'s group at {points} suffers too."
    TERRITORY = "The territory around {points} is at stake too."
    ENDANGERED = "{Stones} {was|were} in danger{Instead}."
    ATTACKABLE = "{Stones} could be attacked{Instead}."
    ATTACK = "{colour} can attack {it|them} at {points}, though no sure capture was found."
    PRESSES = "{points} puts {it|them} in danger, though no sure capture was found."
    COST = "{Then} {Stones} {is|are} in danger."
    CAPTURED = "{It was|They were} captured at move {n}."
    MOST_CAPTURED = "Most of them had been captured by move {n}."
    DEAD = "{It looks|They look} dead at the end of the game."
    KO_IN_THE_LINE = "{That line|The refutation} takes the ko at {points}."
    SOME_TERRITORY = "Part of the loss is the territory around {points}."
    PARTS = "{It cuts|They cut} {colour}'s stones at {points} apart."
    KO_NOT_SHOWN = "{That line|The refutation} does not get as far as the ko."
    RACE = "{Stones} had {n} {liberty|liberties} to {colour}'s {n}{Instead}."
    IN_A_RACE = "{Stones} {was|were} in a capturing race{Instead}."
    LOCAL = "Whether a cut works is read locally, and says nothing of its worth on the whole board."


# ---- The first comment of a variation


class Caption(Phrase):
    BETTER = "The better line: {points}."
    REFUTATION = "The refutation: {points}."
