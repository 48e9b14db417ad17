// The first screen: the drip plot and its playback.
import { playback } from "./playback.js";
import { plot } from "./plot.js";

export const dripPlotViews = [plot, playback];
