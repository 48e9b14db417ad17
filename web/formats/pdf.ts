import { layout, toSvg, type Figure } from "dripstone/plot";
import PDFDocument from "pdfkit";
import addSvg from "svg-to-pdfkit";
import { fontsFor, writtenIn } from "./fonts.js";
import type { Host } from "./host.js";

const POINTS_PER_PIXEL = 0.75;
const RIGHT_TO_LEFT =
  /[\p{sc=Arabic}\p{sc=Hebrew}\p{sc=Syriac}\p{sc=Thaana}\p{sc=Nko}\p{sc=Adlam}\p{sc=Samaritan}\p{sc=Mandaic}]+/u;

/** One page of vectors and real text, the size of the figure. */
export async function toPdf(figure: Figure, host: Host): Promise<Uint8Array> {
  const svg = toSvg(figure);
  const [word] = RIGHT_TO_LEFT.exec(writtenIn(svg)) ?? [];
  if (word) host.warn(`right-to-left text, such as ${word}, may come out in the wrong order in a PDF; write SVG or PNG instead`);
  const { width, height, title, description } = layout(figure);
  const { regular, bold } = await fontsFor(svg, host);
  // A fixed date makes the same figure give the same bytes, which `figures --check` compares.
  const info = { Title: title, Subject: description, Creator: "Dripstone", CreationDate: new Date(0) };
  // With no font named, it starts in Helvetica, which its build for browsers lacks.
  const pdf = new PDFDocument({ size: [width * POINTS_PER_PIXEL, height * POINTS_PER_PIXEL], margin: 0, font: "", info });
  pdf.registerFont("regular", regular).registerFont("bold", bold);
  addSvg(pdf, svg, 0, 0, { fontCallback: (_family, isBold) => (isBold ? "bold" : "regular") });

  const chunks: BlobPart[] = [];
  await new Promise((done) => {
    pdf.on("data", (chunk: BlobPart) => chunks.push(chunk)).on("end", done);
    pdf.end();
  });
  return new Uint8Array(await new Blob(chunks).arrayBuffer());
}
