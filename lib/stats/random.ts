/** A repeatable stream of random numbers. */
export interface Random {
  /** Uniform in [low, high), by default [0, 1). */
  uniform(low?: number, high?: number): number;
  /** Gaussian, with mean 0 and standard deviation 1. */
  normal(): number;
}

/** Scrambles 32 bits so that neighbouring inputs give unrelated outputs (the MurmurHash3 finaliser). */
function scramble(input: number): number {
  const once = Math.imul(input ^ (input >>> 16), 0x85ebca6b);
  const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
  return twice ^ (twice >>> 16);
}

/**
 * The stream named by its keys, such as a seed, a purpose and a satellite. Giving each purpose its own stream means
 * that a change to one part of a simulation leaves the random numbers of every other part as they were.
 */
export function seededRandom(...keys: readonly (number | string)[]): Random {
  let name = 0x2545f491;
  for (const character of keys.join('/')) name = scramble(name + character.charCodeAt(0));
  let counter = 0;
  const uniform = (low = 0, high = 1): number => {
    counter = (counter + 0x9e3779b9) | 0;
    return low + ((high - low) * (scramble(scramble(counter) ^ name) >>> 0)) / 2 ** 32;
  };
  // Box-Muller.
  const normal = (): number => Math.sqrt(-2 * Math.log(1 - uniform())) * Math.cos(2 * Math.PI * uniform());
  return { uniform, normal };
}
