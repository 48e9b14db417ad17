// Which of several policies is finest at each age, in figures and in words. The command and the explorer share it.
import { formatCount, formatDuration, Policy } from "dripstone";
import { finestByAge, type Band, type Finest } from "./finest.js";

export interface Comparison {
  /** One sentence on which policy wins where. */
  headline: string;
  /** All ages, end to end, newest first. */
  bands: Band[];
  /** If any policies let old values expire: a sentence on what each forgets, and one on what that buys. */
  details: string[];
}

/** The policies that favour recent detail in fixed room, and the least room that they take. */
const RIVALS = [Policy.recent, Policy.curbed];
const LEAST_ROOM = 8;

/** A policy that wins in more stretches than this is said to win at "most" or "some" ages. */
const MOST_STRETCHES = 3;

const IN_RETURN =
  "In return, tiers keep the same steps for ever, while a policy that keeps all history in fixed room must coarsen.";

/** What the sentences call a policy. */
type Namer = (policy: Policy) => string;

type Ages = Pick<Band, "from" | "to">;

/** `recent` and `crpr` in the room that `policy` takes, less any that cannot reach `depth` in so little. */
export function rivalsOf(policy: Policy, depth: number): Policy[] {
  const room = policy.sizeCap < Infinity ? policy.sizeCap : policy.sizeBound(depth);
  return room < LEAST_ROOM
    ? []
    : RIVALS.map((make) => make(room)).filter((rival) => rival.maxDepth >= depth && rival.spelling !== policy.spelling);
}

/** Twice the age at which values expire, so that the comparison shows both what is kept and what is lost. */
export function depthToCompareAt(policy: Policy): number | undefined {
  return policy.expiryAge === Infinity ? undefined : Math.min(2 * policy.expiryAge, policy.maxDepth);
}

/** Compares the gaps that the policies really have at `depth`. With `every`, in milliseconds, ages are in time. */
export function whoWins(policies: readonly Policy[], depth: number, every?: number, name: Namer = String): Comparison {
  const finest = finestByAge(policies, depth);
  const distinct = [...new Set(policies)];
  const losses = distinct
    .filter(({ expiryAge }) => expiryAge < Infinity)
    .map((policy) => whatItForgets(policy, name(policy), depth, every));
  return {
    headline: headline(distinct, finest, every, name),
    bands: finest.bands,
    details: losses.length > 0 ? [...losses, IN_RETURN] : [],
  };
}

/** An age or a distance between ranks, in time if there is an interval. */
export function lengthOf(ranks: number, every: number | undefined): string {
  return every === undefined ? formatCount(ranks) : formatDuration(ranks * every);
}

function headline(policies: Policy[], { bands, leaders, neverBeaten }: Finest, every: number | undefined, name: Namer): string {
  if (bands.length === 0) return "Nothing has arrived yet.";
  if (policies.length === 1) return `Add a policy to compare with ${name(policies[0]!)}.`;
  const isContested = ({ winners }: Band): boolean => winners.length > 0 && leaders.some((policy) => !winners.includes(policy));

  if (!bands.some(isContested)) {
    const ages = leaders.every((policy) => neverBeaten.includes(policy)) ? "every age" : "almost every age";
    if (leaders.length === policies.length) return `${listed(leaders.map(name))} are equally fine at ${ages}.`;
    const rest = listed(policies.filter((policy) => !leaders.includes(policy)).map(name));
    return `${listed(leaders.map(name))} ${leaders.length > 1 ? "are" : "is"} at least as fine as ${rest} at ${ages}.`;
  }
  const depth = bands.at(-1)!.to;
  const wins = leaders.map((policy) => ({ policy, stretches: stretchesWon(policy, bands, isContested) }));
  wins.sort((a, b) => a.stretches[0]!.from - b.stretches[0]!.from);
  const hasTies = bands.some((band) => isContested(band) && band.winners.length > 1);
  const verb = policies.length === 2 ? "is finer" : hasTies ? "is finest, alone or tied," : "is finest";
  const clauses = wins.map(({ policy, stretches }, index) =>
    [name(policy), ...(index === 0 ? [verb] : []), atAges(stretches, depth, every)].join(" "),
  );
  return `${clauses.join("; ")}.`;
}

/** Each runs from one contested band that the policy wins to another, across any ties between them. */
function stretchesWon(policy: Policy, bands: Band[], isContested: (band: Band) => boolean): Ages[] {
  const stretches: Ages[] = [];
  let current: Ages | undefined;
  for (const { from, to, winners } of bands.filter(isContested)) {
    if (!winners.includes(policy)) current = undefined;
    else if (current) current.to = to;
    else stretches.push((current = { from, to }));
  }
  return stretches;
}

function atAges(stretches: Ages[], depth: number, every: number | undefined): string {
  const range = ({ from, to }: Ages): string => {
    // The newest value is nearly always kept, so it is a tie that is not worth a mention.
    if (from <= 1) return `up to ${lengthOf(to, every)}`;
    return to === depth ? `over ${lengthOf(from, every)}` : `from ${lengthOf(from, every)} to ${lengthOf(to, every)}`;
  };
  if (stretches.length <= MOST_STRETCHES) return `at ages ${listed(stretches.map(range))}`;
  // Ages are weighed as the charts draw them, on a logarithmic scale.
  const weight = ({ from, to }: Ages): number => Math.log((to + 1) / (from + 1));
  const whole = { from: stretches[0]!.from, to: stretches.at(-1)!.to };
  const won = stretches.reduce((sum, stretch) => sum + weight(stretch), 0);
  return `at ${won > weight(whole) / 2 ? "most" : "some"} ages ${range(whole)}`;
}

function whatItForgets(policy: Policy, name: string, depth: number, every: number | undefined): string {
  const old = `everything more than ${lengthOf(policy.expiryAge, every)}${every === undefined ? " observations" : ""} old`;
  if (depth <= policy.expiryAge) return `${name} still covers the whole stream, but will forget ${old}.`;
  const share = policy.rankAt(0, depth) / depth;
  const percent = share.toLocaleString("en-US", { style: "percent", maximumSignificantDigits: 2, roundingMode: "floor" });
  return `${name} forgets ${old}, so ${percent} of this stream is gone.`;
}

function listed(items: readonly string[]): string {
  return new Intl.ListFormat("en-GB").format(items);
}
