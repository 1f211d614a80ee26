import { complaintAbout } from '../support/aapt.js';
import { serve } from './runs.js';

const SEQUENCES = ['together', 'natural'];

/** Has each file's AnimatedVectorDrawable compiled and played, under each sequence. One that is refused fails. */
export async function checkAnimatedVectors(harness, paths, attributes) {
  const page = await harness.open();
  const judging = await page.evaluateHandle(() => import('/test/conformance/avd-page.js'));
  const results = [];
  for (const path of paths) {
    const url = serve(harness, path);
    let avd;
    for (const sequence of SEQUENCES) {
      const settings = { ...attributes, sequence };
      const { xml, ...verdict } = await judging.evaluate(({ judge }, ...args) => judge(...args), url, settings);
      const failure = (xml && complaintAbout(xml)) ?? verdict.failure;
      avd = { ...verdict, failure: failure && `${sequence}: ${failure}` };
      if (failure) break;
    }
    results.push({ path, avd });
  }
  await page.close();
  return results;
}
