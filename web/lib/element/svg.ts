// Makes nodes of `toSvg`'s text. A page that enforces Trusted Types refuses `DOMParser` and `innerHTML`.
// Only that text is read: it closes every element, quotes every attribute, and escapes users' words.

const SVG = "http://www.w3.org/2000/svg";
const NAMESPACES: Record<string, string> = {
  xmlns: "http://www.w3.org/2000/xmlns/",
  xml: "http://www.w3.org/XML/1998/namespace",
};
const ENTITIES: Record<string, string> = { "&amp;": "&", "&lt;": "<", "&gt;": ">", "&quot;": '"' };

const TAG_OR_TEXT = /<(\/?)(\w+)([^>]*)>|[^<]+/g;
const ATTRIBUTE = /([\w:-]+)="([^"]*)"/g;
const STYLE = /<style>(.*?)<\/style>/s;

export interface Drawing {
  picture: DocumentFragment;
  /** The rules of its style element, which a Content Security Policy may forbid as an element. */
  rules: string;
}

export function drawingOf(svg: string, document: Document): Drawing {
  const picture = document.createDocumentFragment();
  let parent: ParentNode = picture;
  for (const [text, closing, tag, attributes = ""] of svg.replace(STYLE, "").trim().matchAll(TAG_OR_TEXT)) {
    if (!tag) parent.append(unescaped(text));
    else if (closing) parent = parent.parentNode!;
    else {
      const element = document.createElementNS(SVG, tag);
      for (const [, name, value] of attributes.matchAll(ATTRIBUTE))
        element.setAttributeNS(NAMESPACES[name!.split(":")[0]!] ?? null, name!, unescaped(value!));
      parent.append(element);
      if (!attributes.endsWith("/")) parent = element;
    }
  }
  return { picture, rules: STYLE.exec(svg)?.[1] ?? "" };
}

function unescaped(text: string): string {
  return text.replace(/&\w+;/g, (entity) => ENTITIES[entity] ?? entity);
}
