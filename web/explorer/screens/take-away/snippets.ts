// Code that makes the current view. Nothing in a state is free text, so nothing here needs escaping.
import { figureOf, cursorDepth, selectedPolicy, type State } from "../../state/state.js";

/** Beyond this depth, hstrat takes minutes to plot. */
const HSTRAT_PLOT_DEPTH = 4096;

function entriesOf(state: State): [string, unknown][] {
  return Object.entries(JSON.parse(JSON.stringify(figureOf(state))) as object);
}

function asText(key: string, value: unknown): string {
  return [value].flat().join(key === "policy" ? " " : "..");
}

export const SNIPPETS: Record<string, (state: State) => string> = {
  JavaScript: (state) => `import { Curator } from "dripstone";
import { toSvg } from "dripstone/plot";

// Keep a stream under this policy.
const log = new Curator("${selectedPolicy(state)}");
log.push("a reading");

// Draw the plot.
const figure = {
${entriesOf(state)
  .map(([key, value]) => `  ${key}: ${JSON.stringify(value).replaceAll('","', '", "')},\n`)
  .join("")}};
console.log(toSvg(figure));
`,

  Rust: (state) => `use dripstone::{Error, Policy};

fn main() -> Result<(), Error> {
    for spelling in [${state.policies.map((policy) => `"${policy}"`).join(", ")}].iter() {
        let policy: Policy = spelling.parse()?;
        for rank in policy.at(${cursorDepth(state)})?.ranks() {
            println!("{policy} keeps {rank}");
        }
    }
    Ok(())
}
`,

  "Command line": (state) => {
    const words = entriesOf(state).map(([key, value]) =>
      key === "policy" ? asText(key, value) : value === true ? `--${key}` : `--${key} ${asText(key, value)}`,
    );
    return `npx dripstone plot ${words.join(" ")} -o drip.svg\n`;
  },

  HTML: (state) => `<script type="module" src="node_modules/dripstone/dist/element.js"></script>

<drip-plot ${entriesOf(state)
    .map(([key, value]) => (value === true ? key : `${key}="${asText(key, value)}"`))
    .join(" ")} controls></drip-plot>
`,

  "hstrat (Python)": (state) => {
    const lacking = state.policies.filter(({ family }) => !family.hstrat);
    const remarks = lacking
      .map((policy) => `# hstrat has no ${policy}: ${policy.family.name} is not one of the paper's policies.\n`)
      .join("");
    if (lacking.length === state.policies.length) return remarks;
    const policies = state.policies
      .filter(({ family }) => family.hstrat)
      .map(({ family, arguments: values }) => `    hstrat.${family.hstrat}.Policy(${values.join(", ")}),\n`);
    const plot = `hstrat.stratum_retention_dripplot(policy, ${cursorDepth(state)}, do_show=True)`;
    return `${remarks}from hstrat import hstrat

for policy in [
${policies.join("")}]:
    print(list(policy.IterRetainedRanks(${cursorDepth(state)})))
    ${cursorDepth(state) <= HSTRAT_PLOT_DEPTH ? plot : `# hstrat replays every deposit, so at this depth its plot is slow:\n    # ${plot}`}
`;
  },
};
