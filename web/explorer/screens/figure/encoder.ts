// A worker that is sent a figure, and writes its PNG, PDF or GIF with the command's encoders.
import bold from "@expo-google-fonts/arimo/700Bold/Arimo_700Bold.ttf?url";
import regular from "@expo-google-fonts/arimo/400Regular/Arimo_400Regular.ttf?url";
import rasterizer from "@resvg/resvg-wasm/index_bg.wasm?url";
import type { Figure } from "dripstone/plot";
import { encode } from "../../../formats/encode.js";
import { messageOf } from "../../page/dom.js";

/** `progress` is from 0 to 1. */
export type Reply = { progress: number } | { file: Blob; warnings: string[] } | { failure: string };

function reply(message: Reply): void {
  postMessage(message);
}

async function fetched(url: string): Promise<Uint8Array> {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`${url} could not be loaded (${response.status})`);
  return new Uint8Array(await response.arrayBuffer());
}

onmessage = async ({ data: figure }: MessageEvent<Figure>) => {
  const warnings: string[] = [];
  try {
    const contents = await encode(figure, {
      fonts: async () => ({ name: "Arimo", regular: await fetched(regular), bold: await fetched(bold) }),
      rasterizer: () => fetched(rasterizer),
      fontAdvice: "download SVG, or run the command with --font FILE",
      warn: (warning) => warnings.push(warning),
      onFrame: (frame, count) => reply({ progress: frame / count }),
    });
    reply({ file: new Blob([contents as BlobPart]), warnings });
  } catch (error) {
    reply({ failure: messageOf(error) });
  }
};
