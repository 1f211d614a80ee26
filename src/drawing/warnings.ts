import type { Warning, WarningCode } from './drawing.js';

export type Warn = (code: WarningCode, message: string) => void;

const MAX_WARNINGS = 100;

/** A list of warnings, and a function that adds to it without repeating itself. */
export function collectWarnings(): [list: Warning[], warn: Warn] {
  const list: Warning[] = [];
  const warn: Warn = (code, message) => {
    if (list.length < MAX_WARNINGS && !list.some((known) => known.message === message)) list.push({ code, message });
  };
  return [list, warn];
}

/** Shortens text from a file for use in a message. */
export function excerpt(text: string, length = 60): string {
  return text.length > length ? `${text.slice(0, length)}…` : text;
}
