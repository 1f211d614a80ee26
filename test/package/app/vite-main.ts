import 'path-view';
import 'path-view/android';
import { toAnimatedSvg, toVideo } from 'path-view/export';
import type { PathViewError, Shape } from 'path-view';

const view = document.body.appendChild(document.createElement('path-view'));
view.svg = 'logo.svg';
view.addEventListener('shapeend', ({ detail }) => detail satisfies Shape);
view.addEventListener('error', ({ detail }) => detail satisfies PathViewError);
view.animator().delay(100).duration(1500).start();
view.addEventListener('end', async () => {
  document.body.appendChild(new Image()).src = `data:image/svg+xml,${encodeURIComponent(await toAnimatedSvg(view))}`;
});

const videos = view.ready.then(() =>
  Promise.all((['gif', 'webm'] as const).map((format) => toVideo(view, { format, width: 64, fps: 5 }))),
);
Object.assign(globalThis, { videoTypes: videos.then((blobs) => blobs.map(({ type }) => type)) });

document.body.appendChild(document.createElement('vector-drawable')).src =
  '<vector width="9" height="9" viewportWidth="9" viewportHeight="9"><path pathData="M0 0H9V9Z" fillColor="#000"/></vector>';

// @ts-expect-error There is no such sequence.
export const misspelled: typeof view.sequence = 'one-at-a-time';
