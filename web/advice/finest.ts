// History cut into bands of age, by which policies have the narrowest gap there.
import type { Policy } from "dripstone";

/** The ages over `from`, up to and including `to`. */
export interface Band {
  from: number;
  to: number;
  /** The leaders with the narrowest gap, or all the policies if all tie. None, if all have let these ages expire. */
  winners: Policy[];
  /** The widest gap of each policy, in the order given. It is `Infinity` where values have expired. */
  gaps: number[];
}

/** A band whose ages differ by less than this factor is too narrow to speak of, and joins the next. */
const NARROWEST = 1.1;

export interface Finest {
  /** All ages, end to end, newest first. */
  bands: Band[];
  /** The policies that win in some band, less any that only ever ties with one that wins in more. */
  leaders: Policy[];
  /** Those that are among the winners at every age, even in bands too narrow to list. */
  neverBeaten: Policy[];
}

export function finestByAge(policies: readonly Policy[], depth: number): Finest {
  const exact = joinAlike(exactBands(policies, depth));
  const wide = joinNarrow(exact);
  const winsWherever = (one: Policy, other: Policy): boolean =>
    wide.every(({ winners }) => winners.includes(one) || !winners.includes(other));
  const isOutdone = (policy: Policy): boolean =>
    policies.some((other) => winsWherever(other, policy) && !winsWherever(policy, other));
  const leaders = [...new Set(policies)].filter((policy) => !isOutdone(policy));
  // An outdone policy's ties would cut the bands small, and say nothing.
  const amongLeaders = (band: Band): Band =>
    band.winners.length === policies.length
      ? band
      : { ...band, winners: leaders.filter((policy) => band.winners.includes(policy)) };
  return {
    bands: joinAlike(wide.map(amongLeaders)),
    leaders,
    neverBeaten: policies.filter((policy) => exact.every(({ winners }) => winners.includes(policy) || winners.length === 0)),
  };
}

/** One band for each stretch in which no policy's gap changes. */
function exactBands(policies: readonly Policy[], depth: number): Band[] {
  const remaining = policies.map((policy) => {
    const stretches = policy.gapStretches(depth);
    const hasExpired = policy.expiryAge < depth;
    return stretches.map(({ from, gap }) => ({ oldest: depth - from, gap: from === 0 && hasExpired ? Infinity : gap }));
  });
  const bands: Band[] = [];
  for (let from = 0; from < depth && policies.length > 0; from = bands.at(-1)!.to) {
    const current = remaining.map((stretches) => stretches.at(-1)!);
    const to = Math.min(...current.map(({ oldest }) => oldest));
    const gaps = current.map(({ gap }) => gap);
    const least = Math.min(...gaps);
    bands.push({ from, to, gaps, winners: policies.filter((_, index) => gaps[index] === least && least < Infinity) });
    for (const stretches of remaining) if (stretches.at(-1)!.oldest === to) stretches.pop();
  }
  return bands;
}

function joinAlike(bands: Band[]): Band[] {
  const alike = (a: Band, b: Band): boolean =>
    a.winners.length === b.winners.length &&
    a.winners.every((winner) => b.winners.includes(winner)) &&
    a.gaps.every((gap, index) => (gap === Infinity) === (b.gaps[index] === Infinity));
  return grouped(bands, (group, next) => alike(group[0]!, next)).map((group) => ({
    from: group[0]!.from,
    to: group.at(-1)!.to,
    winners: group[0]!.winners,
    gaps: group[0]!.gaps.map((_, index) => group.reduce((widest, { gaps }) => Math.max(widest, gaps[index]!), 0)),
  }));
}

/** A joined band takes the winners and gaps of its longest part. */
function joinNarrow(bands: Band[]): Band[] {
  const depth = bands.at(-1)?.to ?? 0;
  const joins = (group: Band[], next: Band): boolean => next.from < NARROWEST * group[0]!.from || depth < NARROWEST * next.from;
  const longer = (a: Band, b: Band): Band => (b.to - b.from > a.to - a.from ? b : a);
  return grouped(bands, joins).map((group) => ({ ...group.reduce(longer), from: group[0]!.from, to: group.at(-1)!.to }));
}

function grouped(bands: Band[], joins: (group: Band[], next: Band) => boolean): Band[][] {
  const groups: Band[][] = [];
  for (const band of bands) {
    const last = groups.at(-1);
    if (last && joins(last, band)) last.push(band);
    else groups.push([band]);
  }
  return groups;
}
