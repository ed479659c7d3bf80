/** Gives a function that picks one of some choices, in an order that the seed decides. */
export function picker(seed) {
  let state = seed;
  return (choices) => {
    state = (state * 48_271) % 2_147_483_647;
    return choices[(state >> 8) % choices.length];
  };
}
