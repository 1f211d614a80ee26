import type { Warning, WarningCode, WarningFeature } from './drawing.js';

/** `element` is the one that the warning is about, if any. */
export type Warn = (code: WarningCode, feature: WarningFeature, element: Element | null, message: string) => void;

const MAX_WARNINGS = 100;

/** A list of warnings, and a function that adds to it without repeating itself. */
export function collectWarnings(): { warnings: Warning[]; warn: Warn } {
  const warnings: Warning[] = [];
  const warn: Warn = (code, feature, element, message) => {
    if (warnings.length >= MAX_WARNINGS || warnings.some((known) => known.message === message)) return;
    warnings.push({ code, feature, id: element?.id || null, message });
  };
  return { warnings, warn };
}

/** Shortens text from a file for use in a message. */
export function excerpt(text: string, length = 60): string {
  return text.length > length ? `${text.slice(0, length)}…` : text;
}

/** Whether the cause is not the file, but a browser that hides pixels or a part of our code that is missing. */
export function isAboutThePage({ code, feature, id }: Warning): boolean {
  return (
    feature === 'pixels' || (code === 'unresolved' && id === null && (feature === 'animation' || feature === 'text'))
  );
}
