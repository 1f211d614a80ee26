import { viewportAttributes } from '../drawing/from-paths.js';
import type { Box, Size } from '../geometry/box.js';

export function escapeXml(text: string): string {
  return text.replace(/[&<>"]/g, (char) => `&#${char.charCodeAt(0)};`);
}

/** Leaves out what XML cannot hold: control characters, and half a surrogate pair. */
export function fitForXml(text: string): string {
  return text.replace(/(?![\t\n\r])[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, '');
}

/** The file as markup that fills a box of `size`. `inherited` is CSS for what its root takes from the page. */
export function artworkMarkup(root: Element, viewBox: Box, fit: string, inherited: string, size: Size): string {
  const style = escapeXml(
    `${inherited};${root.getAttribute('style') ?? ''};width:${size.width}px;height:${size.height}px`,
  );
  // The root's tag is edited as text, because the document is shared.
  return new XMLSerializer()
    .serializeToString(root)
    .replace(/^<\S+?((?: [^\s=]+="[^"]*")+)/, (tag, attributes: string) => {
      const kept = attributes.replace(/ ([^\s=]+)="[^"]*"/g, (attribute, name: string) =>
        /^(width|height|viewBox|preserveAspectRatio|style)$/.test(name) ? '' : attribute,
      );
      return `${tag.slice(0, -attributes.length)}${kept}${viewportAttributes(viewBox, fit, size)} style="${style}"`;
    });
}
