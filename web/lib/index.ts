export { catalogue, type Family, type Parameter } from "./catalogue.js";
export { choose, type Choice, type Demands, type NothingFits } from "./choose.js";
export { Column, mrcaBounds, type ColumnOptions, type RecordsOptions, type SeedOptions } from "./column.js";
export { formatCount, parseCount } from "./counts.js";
export { Curator, type CuratorOptions } from "./curator.js";
export type { NumberArray, NumberArrayType } from "./number-type.js";
export { Policy, type PolicyLike } from "./policy.js";
export type { ColumnRecords, MemberRecords, PopulationRecords } from "./records.js";
export type { SavedCurator } from "./saved.js";
