// Where the policies come from.
import { catalogue, type Family } from "dripstone";

export const ORIGINS: Record<Family["origin"], string> = {
  paper: "From the paper",
  dripstone: "Dripstone’s own",
  graphite: "From Graphite",
  downstream: "From downstream",
};

export function familiesByOrigin(): { origin: Family["origin"]; families: Family[] }[] {
  return (Object.keys(ORIGINS) as Family["origin"][]).map((origin) => ({
    origin,
    families: catalogue().filter((family) => family.origin === origin),
  }));
}
