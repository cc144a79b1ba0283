/** Which named explanations are true of which mutants. These are model-labelled, from the mutants' clauses and verdicts. */
const NO_SOLUTION_NEEDED = /satisfiable whether or not the boxes can reach the goals/;
const ONE_MOVE_SHORT = /one move too few/;

const TRUTHS: readonly (readonly [mutant: RegExp, truth: RegExp])[] = [
  [/player-start.dropped/, /start on any free cell/],
  [/(player-start.later|goal.earlier)/, ONE_MOVE_SHORT],
  [/(box-start|goal|box-stays(-near)?).dropped/, NO_SOLUTION_NEEDED],
  [
    /box-stays(-near)?.(earlier|later|not-last-step)|moves.player-in-one-place.(dropped|not-last-step)/,
    NO_SOLUTION_NEEDED,
  ],
  [/(places.walk.(dropped|earlier|later)|some-move.(dropped|later))/, /jump to any free cell/],
  // A player who may be in several places can turn up in any.
  [/places.player-in-one-place.dropped/, /jump to any free cell/],
  [/moves.(wait.(dropped|earlier|later)|step.(dropped|later))/, /jump to any free cell/],
  [
    /player-off-walls.dropped|blocked-step.(dropped|later|not-second-step)/,
    /a move would run into a wall or off the edge/,
  ],
  [/blocked-step.not-up/, /a move up would run into a wall or off the edge/],
  [/blocked-step.not-left/, /a move left would run into a wall or off the edge/],
  // In the last column, and only there, the player can face the right edge.
  [/(walk|wait|blocked-step).not-last-column/, /a move right would run into the edge of the board/],
  [/places.player-off-boxes.dropped/, /player walk through a box/],
  [/places.player-off-boxes.not-last-step/, /without their blocked moves/],
  [/(boxes-apart.(dropped|first-box-only)|one-box-at-a-time.dropped)/, /pushed into another/],
  [/one-box-at-a-time.not-up/, /pushed up into another/],
  [/one-box-at-a-time.not-left/, /pushed left into another/],
  [/box-off-walls.dropped|blocked-push.(dropped|later)/, /pushed into a wall or off the edge, where it is lost/],
  [/blocked-push.not-up/, /pushed up into a wall or off the edge, where it is lost/],
  [/blocked-push.not-left/, /pushed left into a wall or off the edge, where it is lost/],
  [/moves.push.(dropped|later)/, /box vanish when it is pushed\./],
  [/moves.push.not-up/, /box vanish when it is pushed up\./],
  [/moves.push.not-left/, /box vanish when it is pushed left\./],
  // The shifted clause forbids moving on to any later cell in reading order.
  [/places.player-in-one-place.later/, /never lets the player move down or right/],
  [/places.box-in-one-place.later/, /never lets the player push a box down or right/],
  [/(pusher-behind.later|pusher-follows.earlier|moves.(step|push).earlier)/, /unsatisfiable on every board/],
  [/one-box-at-a-time.later|moves.player-off-boxes.earlier/, /unsatisfiable on every board/],

  [/sudoku.*\.rows\./, /repeat(ing)? in a row/],
  [/sudoku.*\.columns\./, /repeat(ing)? in a column/],
  [/sudoku.*\.blocks\./, /repeat(ing)? in a block/],
  [/pairs.one-digit.next-line|units.one-digit.next-digit/, /unsatisfiable on every grid/],
  [/givens.dropped/, /ignores the givens/],
  [/givens\./, /do not keep all of the givens|does not keep every given/],
  [/givens.next-digit/, /each digit one lower|fixes a digit that is not given/],
  [/some-digit\./, /cell stay empty|leave cells empty/],
  [/units.one-digit.dropped/, /a cell can hold two digits/],
];

export function truthsOf(name: string): RegExp[] {
  return TRUTHS.filter(([mutant]) => mutant.test(name)).map(([, truth]) => truth);
}
