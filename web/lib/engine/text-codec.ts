// The bindings need these two globals, which worklets and jsdom lack. The build supplies them to the package
// alone. The stand-ins do only what the bindings ask, through the language's URI functions, which speak UTF-8.

class PlainTextEncoder {
  encode(text: string): Uint8Array {
    const bytes = unescape(encodeURIComponent(text.replace(/\p{Surrogate}/gu, "\ufffd")));
    return Uint8Array.from(bytes, (byte) => byte.charCodeAt(0));
  }
}

class PlainTextDecoder {
  decode(bytes: Uint8Array = new Uint8Array()): string {
    return decodeURIComponent(escape(Array.from(bytes, (byte) => String.fromCharCode(byte)).join("")));
  }
}

export const TextEncoder: unknown = globalThis.TextEncoder ?? PlainTextEncoder;
export const TextDecoder: unknown = globalThis.TextDecoder ?? PlainTextDecoder;
