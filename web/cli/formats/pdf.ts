import { layout, toSvg, type Figure } from "dripstone/plot";
import { buffer } from "node:stream/consumers";
import PDFDocument from "pdfkit";
import addSvg from "svg-to-pdfkit";
import { tell } from "../output.js";
import { fontsFor, writtenIn } from "./fonts.js";

const POINTS_PER_PIXEL = 0.75;
const RIGHT_TO_LEFT =
  /[\p{sc=Arabic}\p{sc=Hebrew}\p{sc=Syriac}\p{sc=Thaana}\p{sc=Nko}\p{sc=Adlam}\p{sc=Samaritan}\p{sc=Mandaic}]+/u;

/** One page of vectors and real text, the size of the figure. */
export function toPdf(figure: Figure, font: string | undefined): Promise<Uint8Array> {
  const svg = toSvg(figure);
  const [word] = RIGHT_TO_LEFT.exec(writtenIn(svg)) ?? [];
  if (word) tell(`right-to-left text, such as ${word}, may come out in the wrong order in a PDF; write SVG or PNG instead`);
  const [{ width, height, title, description }, { regular, bold }] = [layout(figure), fontsFor(svg, font)];
  // A fixed date makes the same figure give the same bytes, which `figures --check` compares.
  const info = { Title: title, Subject: description, Creator: "Dripstone", CreationDate: new Date(0) };
  const pdf = new PDFDocument({ size: [width * POINTS_PER_PIXEL, height * POINTS_PER_PIXEL], margin: 0, info });
  pdf.registerFont("regular", regular).registerFont("bold", bold);
  addSvg(pdf, svg, 0, 0, { fontCallback: (_family, isBold) => (isBold ? "bold" : "regular") });
  pdf.end();
  return buffer(pdf);
}
