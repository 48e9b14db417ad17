// Take away: the link, the ranks and code.
import { takeAway } from "./take-away.js";

export const takeAwayViews = [takeAway];
