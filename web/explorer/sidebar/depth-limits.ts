// Some policies are defined only to a certain depth. These keep the controls on policies that reach the one shown.
import { Policy, type Family, type Parameter } from "dripstone";

/** The sliders' end. The text fields go further. */
const LARGEST_ARGUMENT = 1024;

export function withArgument(policy: Policy, index: number, value: number): Policy {
  return Policy.parse(`${policy.family.name}:${policy.arguments.with(index, value).join()}`);
}

/** The values that a parameter's slider offers, ascending. */
export function stopsOf({ min, max, powersOfTwo }: Parameter): number[] {
  const all = Array.from({ length: Math.min(max, LARGEST_ARGUMENT) - min + 1 }, (_, index) => min + index);
  return powersOfTwo ? all.filter((value) => Number.isInteger(Math.log2(value))) : all;
}

/** `policy` with one argument moved towards `wanted`, as far as it can go and still reach `depth`. */
export function movedTowards(policy: Policy, index: number, wanted: number, depth: number): Policy {
  const { family, arguments: values } = policy;
  const [low, high] = [Math.min(wanted, values[index]!), Math.max(wanted, values[index]!)];
  const between = stopsOf(family.parameters[index]!).filter((value) => value >= low && value <= high);
  const reaches = (value: number): boolean => {
    try {
      return withArgument(policy, index, value).maxDepth >= depth;
    } catch {
      // The other arguments rule it out, as when one tier would outlast the next.
      return false;
    }
  };
  const nearest = wanted === low ? between.find(reaches) : between.findLast(reaches);
  return nearest === undefined ? policy : withArgument(policy, index, nearest);
}

/** The family's finer example or, if that ends before `depth`, the next one up that does not. */
export function exampleReaching(family: Family, depth: number): Policy | undefined {
  const example = Policy.parse(family.examples[1]);
  const larger = stopsOf(family.parameters[0]!).filter((value) => value >= example.arguments[0]!);
  const value = larger.find((value) => withArgument(example, 0, value).maxDepth >= depth);
  return value === undefined ? undefined : withArgument(example, 0, value);
}
