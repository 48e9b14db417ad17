// The gallery of families.
import { gallery } from "./gallery.js";

export const galleryViews = [gallery];
