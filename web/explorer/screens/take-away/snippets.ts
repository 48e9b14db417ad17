// Code that uses the policies in view. Nothing in it is free text, so nothing here needs escaping.
import { cursorDepth, selectedPolicy, type State } from "../../state/state.js";

/** Beyond this depth, hstrat takes minutes to plot. */
const HSTRAT_PLOT_DEPTH = 4096;

export const SNIPPETS: Record<string, (state: State) => string> = {
  JavaScript: (state) => `import { Curator, Policy } from "dripstone";

// Keep a stream under this policy.
const log = new Curator("${selectedPolicy(state)}");
log.push("a reading");

// Ask what is kept at any depth, with no stream.
for (const spelling of [${state.policies.map((policy) => `"${policy}"`).join(", ")}]) {
  for (const rank of Policy.parse(spelling).retained(${cursorDepth(state)})) console.log(\`\${spelling} keeps \${rank}\`);
}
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

  "Command line": (state) =>
    state.policies.map((policy) => `npx dripstone ranks ${policy} --depth ${cursorDepth(state)}\n`).join(""),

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
