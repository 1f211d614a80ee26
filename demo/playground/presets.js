/** Ways to use the element, each with a file that suits it. The one with no file writes text. */
export const PRESETS = {
  Logo: { file: 'lighthouse.svg', options: { sequence: 'natural', speed: '1' } },
  Signature: { file: 'hello.svg', options: { trace: 'handwriting', duration: '2.5s', easing: 'linear' } },
  Diagram: {
    file: 'diagram.svg',
    options: { sequence: 'natural', speed: '1', artwork: 'each' },
  },
  Loader: {
    file: 'flask.svg',
    options: {
      'fill-effect': 'waves',
      'fill-duration': '2s',
      duration: '1s',
      iterations: 'infinite',
      'iteration-delay': '600',
    },
  },
  Text: { options: { duration: '3s', easing: 'linear' } },
};
