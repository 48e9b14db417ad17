// The first screen: the drip plot, its playback and the guided tour.
import type { Store, View } from "../../state/store.js";
import { playback } from "./playback.js";
import { plot } from "./plot.js";
import { tour } from "./tour/tour.js";

function playbackWithTour(store: Store): View {
  const { show, autoplay } = playback(store);
  const showTour = tour(store, autoplay);
  return (state) => {
    show(state);
    showTour(state);
  };
}

export const dripPlotViews = [playbackWithTour, plot];
