// Text on its way to and from WebAssembly, by the language alone: its URI functions speak UTF-8.

/** Above this many bytes, a `TextDecoder` repays the cost of making one. */
const SHORT = 64;

/** The text's UTF-8, as a character for each byte. */
export function encodeText(text: string): string {
  const isAscii = !/[\x80-\uffff]/.test(text);
  return isAscii ? text : unescape(encodeURIComponent(text.replace(/\p{Surrogate}/gu, "\ufffd")));
}

export function decodeText(bytes: Uint8Array): string {
  if (bytes.length > SHORT && typeof TextDecoder === "function")
    return new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes);
  let latin1 = "";
  for (const byte of bytes) latin1 += String.fromCharCode(byte);
  return decodeURIComponent(escape(latin1));
}
