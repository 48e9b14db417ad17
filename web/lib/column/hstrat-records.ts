// Writes hstrat's JSON records, with their keys in its order. The policy crate reads them.
import { wasm } from "../engine/policy.js";
import { checkAlike, type Parts } from "./parts.js";

/** One column within a population's records. */
export interface MemberRecords {
  num_strata_deposited: number;
  differentiae: string;
  stratum_deposition_ranks?: number[];
}

/** What hstrat's `col_to_records` gives. */
export interface ColumnRecords extends MemberRecords {
  policy_algo: string;
  policy_spec: Record<string, number>;
  /** Python source, which is written and never read. */
  policy: string;
  hstrat_version: string;
  differentia_bit_width: number;
}

type Shared = Omit<ColumnRecords, keyof MemberRecords>;

/** What hstrat's `pop_to_records` gives. With no columns, the other keys are null. */
export type PopulationRecords = { [Key in keyof Shared]: Shared[Key] | null } & { columns: MemberRecords[] };

function writeMember({ policy, bits, depth, packed }: Parts, ranks: boolean): MemberRecords {
  return {
    num_strata_deposited: depth,
    differentiae: wasm.to_differentiae(policy.spelling, bits, depth, packed),
    ...(ranks && { stratum_deposition_ranks: [...policy.retained(depth)] }),
  };
}

export function writeColumn(column: Parts, ranks: boolean): ColumnRecords {
  const { policy, bits } = column;
  const { family, arguments: values } = policy;
  const { stratum_deposition_ranks, ...strata } = writeMember(column, ranks);
  return {
    policy_algo: family.hstrat,
    policy_spec: Object.fromEntries(family.parameters.map(({ hstrat }, index) => [hstrat, values[index]!])),
    policy: policy.toPython(),
    hstrat_version: wasm.hstrat_version(),
    ...strata,
    differentia_bit_width: bits,
    ...(stratum_deposition_ranks && { stratum_deposition_ranks }),
  };
}

export function writePopulation(columns: Parts[], ranks: boolean): PopulationRecords {
  const [first] = columns;
  checkAlike(columns, "records");
  const shared = first && writeColumn(first, false);
  return {
    policy: shared?.policy ?? null,
    policy_algo: shared?.policy_algo ?? null,
    policy_spec: shared?.policy_spec ?? null,
    differentia_bit_width: shared?.differentia_bit_width ?? null,
    hstrat_version: shared?.hstrat_version ?? null,
    columns: columns.map((column) => writeMember(column, ranks)),
  };
}
