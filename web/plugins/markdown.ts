// The manual's Markdown as HTML. Prettier, which formats the manual, also parses it here.
import type { ParserOptions } from "prettier";
import { parsers } from "prettier/plugins/markdown";

interface Node {
  type: string;
  children?: Node[];
  value?: string;
  url?: string;
  alt?: string;
  depth?: number;
  ordered?: boolean;
}

const TAGS: Record<string, string> = {
  paragraph: "p",
  emphasis: "em",
  strong: "strong",
  blockquote: "blockquote",
  listItem: "li",
  table: "table",
  tableRow: "tr",
  tableCell: "td",
};

const escape = (text = ""): string => text.replace(/[&<>"]/g, (c) => `&#${c.charCodeAt(0)};`);
const textOf = ({ value, children = [] }: Node): string => value ?? children.map(textOf).join("");

/** The anchor that GitHub gives a heading, since the manual's links are written for it. */
const anchorOf = (heading: Node): string =>
  textOf(heading)
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, "")
    .replaceAll(" ", "-");

function htmlOf(node: Node): string {
  const { type, children, value, url = "", alt, depth, ordered } = node;
  const inner = children?.map(htmlOf).join("") ?? escape(value);
  if (type === "heading") return `<h${depth} id="${anchorOf(node)}">${inner}</h${depth}>`;
  if (type === "code") return `<pre><code>${inner}</code></pre>`;
  if (type === "inlineCode") return `<code>${inner}</code>`;
  if (type === "image") return `<img src="${escape(url)}" alt="${escape(alt)}">`;
  if (type === "link") {
    return `<a href="${escape(url.replace(/^([^:]*)\.md\b/, "$1.html"))}">${inner}</a>`;
  }
  const tag = type === "list" ? (ordered ? "ol" : "ul") : TAGS[type];
  return tag ? `<${tag}>${inner}</${tag}>` : inner;
}

export async function markdownToHtml(markdown: string): Promise<string> {
  return htmlOf(await parsers.markdown.parse(markdown, {} as ParserOptions));
}
