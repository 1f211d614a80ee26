import { EMPTY_BOX, type Box } from '../../base/geometry/box.js';
import { split } from '../../base/lists.js';
import { contactsOf, type Contact } from './contacts.js';
import type { Gesture } from './gestures.js';
import { hostsAround } from './grid.js';
import { gesturesOfLabel, labelOfText, type Label } from './labels.js';
import { findLetters } from './letters.js';
import type { Paper } from './paper.js';
import { centreOf } from './points.js';
import { strengthsOf, type Strengths } from './strength.js';

/** What there is in a picture, before anyone has decided what it shows. */
export interface Survey {
  readonly paper: Paper;
  readonly labels: readonly Label[];
  /** All that is in no label. */
  readonly gestures: readonly Gesture[];
  readonly contacts: readonly Contact[];
  readonly strengths: Strengths;
}

export function surveyOf(all: readonly Gesture[], paper: Paper): Survey {
  const [texts, others] = split(all, ({ kind }) => kind === 'text');
  const contacts = contactsOf(others, paper);
  const strengths = strengthsOf(all, paper);
  // What has a text in it is no letter, and no row of them.
  const withoutTexts = <Item extends { readonly bounds: Box }>(items: readonly Item[]): Item[] => {
    const around = hostsAround(items, 0);
    const boxes = new Set(texts.flatMap(({ bounds }) => around({ ...EMPTY_BOX, ...centreOf(bounds) })));
    return items.filter((item) => !boxes.has(item));
  };
  const clear = others.filter((gesture) => gesture.kind !== 'image' && !strengths.isFaint(gesture));
  const letters = withoutTexts(findLetters(withoutTexts(clear), contacts));
  const written = new Set(letters.flatMap(gesturesOfLabel));
  return {
    paper,
    labels: [...texts.map((text) => labelOfText(text, paper)), ...letters],
    gestures: others.filter((gesture) => !written.has(gesture)),
    contacts,
    strengths,
  };
}
