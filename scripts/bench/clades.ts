// How much of a true tree each policy recovers in the same room. It is seeded, and needs no clock.
import { buildTree, choose, type Policy } from "dripstone";
import { inherit, trueTree } from "../../web/explorer/screens/lineages/population.js";

const [GENOMES, GENERATIONS, SEEDS] = [100, 1000, 200];

/** Two that favour recent detail, and the best at even coverage. */
export const FAMILIES = { recent: "recent", crpr: "recent", "dpr-tapered": "even" } as const;
export const ROOMS = [12, 16, 24, 32, 48, 64, 96, 128];

export interface Recovery {
  policy: Policy;
  /** For each seed, as a percentage of the true branchings. */
  found: number[];
  invented: number[];
}

/** Under the family's best policy that never holds more than `bytes` of fingerprints. */
export function recovery(family: keyof typeof FAMILIES, bytes: number, bits = 8): Recovery {
  const maxSize = Math.floor((8 * bytes) / bits);
  const { policy } = choose({ maxSize, depth: GENERATIONS, favor: FAMILIES[family], families: [family] })[0]!;
  const scores = Array.from({ length: SEEDS }, (_, seed) => {
    // Each stops at its own generation, since a policy's newest gaps depend on where it is in its cycle.
    const truth = trueTree({ genomes: GENOMES, generations: GENERATIONS - 3 * seed, seed });
    return buildTree(inherit(truth, policy, bits, seed)).compare(truth);
  });
  return {
    policy,
    found: scores.map(({ found, branchings }) => (100 * found) / branchings),
    invented: scores.map(({ invented, branchings }) => (100 * invented.length) / branchings),
  };
}

export function mean(values: number[]): number {
  return values.reduce((sum, value) => sum + value) / values.length;
}

export function clades(): void {
  console.log(`\n### Branchings of ${GENOMES} genomes after up to ${GENERATIONS} generations, over ${SEEDS} seeds\n`);
  console.log("| bytes | bits | policy | found (range) | invented |\n| --: | --: | --- | --: | --: |");
  const print = (family: keyof typeof FAMILIES, bytes: number, bits: number): void => {
    const { policy, found, invented } = recovery(family, bytes, bits);
    const range = `${Math.round(Math.min(...found))}–${Math.round(Math.max(...found))}`;
    console.log(`| ${bytes} | ${bits} | ${policy} | ${mean(found).toFixed(1)}% (${range}) | ${mean(invented).toFixed(1)}% |`);
  };
  for (const bytes of ROOMS) for (const family of ["recent", "crpr", "dpr-tapered"] as const) print(family, bytes, 8);
  for (const bits of [1, 2, 4, 16]) print("recent", 32, bits);
}
