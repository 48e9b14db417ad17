// Try my data: what a policy keeps of a file.
import { data } from "./data.js";

export const dataViews = [data];
