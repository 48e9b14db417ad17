/** The files of one font. `name` is for messages. */
export interface FontFiles {
  name: string;
  regular: Uint8Array;
  bold: Uint8Array;
}

/** What the encoders need from the program that runs them: the command, or the explorer. */
export interface Host {
  fonts(): Promise<FontFiles>;
  /** The WebAssembly of resvg, which turns SVG into pixels. */
  rasterizer(): Promise<Uint8Array>;
  /** What the user can do about a character that the font lacks. */
  fontAdvice: string;
  warn(message: string): void;
  /** Called as each frame of a GIF is begun. They count from 1. */
  onFrame(frame: number, count: number): void;
}
