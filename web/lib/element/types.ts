// The types of <drip-plot>. They must compile with no DOM and no React, since a server may import the element too.
import type { FigureOptions } from "../figure/figure.js";

/** `title` is every element's own, and so is `style`, which is `dripStyle` here. */
type Keys = Omit<FigureOptions, "style" | "title"> & { dripStyle?: FigureOptions["style"] };

/** Each key of a figure, and the element's own two. A string is read as its attribute would be. */
export interface DripPlotProperties extends Keys {
  /** Show sliders for the policies' parameters and the depth. */
  controls?: boolean | undefined;
  /** Draw again whenever a `Series` that it shows has been added to. */
  live?: boolean | undefined;
}

type HtmlElement = typeof globalThis extends { HTMLElement: { prototype: infer Element } } ? Element : object;

export type DripPlotElement = HtmlElement & DripPlotProperties;

/** In markup, whatever is not a choice of words may also be written as text: `depth="1e9"`. */
type Written<Value> = [NonNullable<Value>] extends [string] ? Value : Value | string;

export type DripPlotAttributes = { [Key in keyof DripPlotProperties]: Written<DripPlotProperties[Key]> };

type ReactAttributes<Tags> = (Tags extends { span: infer Common } ? Omit<Common, "ref"> : object) &
  DripPlotAttributes & {
    ref?: { current: DripPlotElement | null } | ((element: DripPlotElement | null) => void) | null | undefined;
  };

declare global {
  interface HTMLElementTagNameMap {
    "drip-plot": DripPlotElement;
  }
}

// eslint-disable-next-line @typescript-eslint/ban-ts-comment
/** @ts-ignore React, or its types, may be missing. In this form the comment survives into the declarations. */
declare module "react" {
  // eslint-disable-next-line @typescript-eslint/no-namespace
  namespace JSX {
    interface IntrinsicElements {
      "drip-plot": ReactAttributes<IntrinsicElements>;
    }
  }
}
