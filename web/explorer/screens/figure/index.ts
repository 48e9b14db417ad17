// Figure: any figure that the library can draw, as a file and as code.
import { figure } from "./figure.js";

export const figureViews = [figure];
