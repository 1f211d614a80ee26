import { PathViewError } from '../error.js';
import { excerpt } from '../excerpt.js';

interface Policy {
  createHTML(text: string): string;
}

declare const trustedTypes: { createPolicy(name: string, rules: Policy): Policy } | undefined;

let policy: Policy | undefined;

/** Parses into a document that has no window, where nothing runs or loads. That is why any text may pass. */
export function parseInert(text: string, type: DOMParserSupportedType): Document {
  if (!policy) {
    policy = { createHTML: (markup) => markup };
    try {
      if (typeof trustedTypes !== 'undefined') policy = trustedTypes.createPolicy('path-view', policy);
    } catch {
      // The page allows other policies only. Parsing still works unless it also requires them.
    }
  }
  try {
    return new DOMParser().parseFromString(policy.createHTML(text), type);
  } catch (cause) {
    throw new PathViewError('malformed', 'the page must allow the Trusted Types policy "path-view" to parse it', {
      cause,
    });
  }
}

/** The root of well-formed XML, or else an error with the parser's complaint. */
export function parseXml(text: string): Element | PathViewError {
  const document = parseInert(text, 'application/xml');
  const complaint = document.querySelector('parsererror')?.textContent;
  if (complaint === undefined) return document.documentElement;
  const [, line = 1, column = 1] = /line\D*(\d+)\D*(\d+)/i.exec(complaint.replace(/Location:.*/, '')) ?? [];
  const cause = /(?:column \d+|Parsing Error): (.*)/.exec(complaint)?.[1] ?? 'it is not well-formed XML';
  return new PathViewError('malformed', `${excerpt(cause.trim(), 100)}, at line ${line}, column ${column}`);
}

/** Like `parseXml`, but the error is thrown. */
export function requireXml(text: string): Element {
  const root = parseXml(text);
  if (root instanceof Element) return root;
  throw root;
}
