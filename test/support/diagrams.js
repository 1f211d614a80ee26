/** Real diagrams, made by their tools from sources that tell the truth about nodes and arrows. */

/** Each arrow is `[from, to, label]`. Those with `groups` have containers. */
export const GRAPHS = {
  order: {
    arrows: [
      ['Cart', 'Pay'],
      ['Pay', 'Pack', 'ok'],
      ['Pay', 'Retry', 'fails'],
      ['Retry', 'Pay'],
      ['Pack', 'Ship'],
      ['Ship', 'Done'],
    ],
  },
  roots: {
    across: true,
    arrows: [
      ['Flour', 'Dough'],
      ['Water', 'Dough'],
      ['Yeast', 'Dough'],
      ['Dough', 'Loaf', 'bake'],
      ['Dough', 'Bun', 'steam'],
    ],
  },
  ring: {
    across: true,
    arrows: [
      ['Plan', 'Build'],
      ['Build', 'Test'],
      ['Test', 'Learn'],
      ['Learn', 'Plan', 'again'],
    ],
  },
  services: {
    groups: { Front: ['Page', 'Cache'], Back: ['Queue', 'Worker', 'Store'] },
    arrows: [
      ['User', 'Page'],
      ['Page', 'Cache'],
      ['Page', 'Queue', 'posts'],
      ['Queue', 'Worker'],
      ['Worker', 'Store'],
      ['Cache', 'Store', 'reads'],
    ],
  },
  tree: {
    arrows: [
      ['Root', 'Oak'],
      ['Root', 'Elm'],
      ['Oak', 'Leaf'],
      ['Oak', 'Acorn'],
      ['Elm', 'Twig'],
      ['Elm', 'Seed'],
      ['Seed', 'Sprout'],
    ],
  },
};

export const SEQUENCE = `sequenceDiagram
  autonumber
  Guest->>Waiter: order
  Waiter->>Cook: ticket
  Note over Guest,Waiter: chat
  Cook-->>Waiter: pie
  Waiter-->>Guest: serve`;

let count = 0;

export async function loadMermaid() {
  if (!globalThis.mermaid) {
    const script = Object.assign(document.createElement('script'), {
      src: '/node_modules/mermaid/dist/mermaid.min.js',
    });
    await new Promise((onload) => document.head.append(Object.assign(script, { onload })));
    globalThis.mermaid.initialize({ startOnLoad: false });
  }
  return globalThis.mermaid;
}

export async function byMermaid(source) {
  return (await (await loadMermaid()).render(`diagram${count++}`, source)).svg;
}

function mermaidSource({ arrows, groups = {}, across }) {
  return [
    `flowchart ${across ? 'LR' : 'TD'}`,
    ...Object.entries(groups).map(([name, nodes]) => `subgraph ${name}\n${nodes.join('\n')}\nend`),
    ...arrows.map(([from, to, label]) => `${from} -->${label ? `|${label}|` : ''} ${to}`),
  ].join('\n');
}

export async function byDot(source) {
  const { Graphviz } = await import('/node_modules/@hpcc-js/wasm-graphviz/dist/index.js');
  return (await Graphviz.load()).dot(source);
}

function byGraphviz({ arrows, groups = {}, across }, shape) {
  const clusters = Object.entries(groups).map(
    ([name, nodes]) => `subgraph cluster${name} { label=${name}; ${nodes.join('; ')} }`,
  );
  const edges = arrows.map(([from, to, label = '']) => `${from} -> ${to} [label="${label}"]`);
  const look = `rankdir=${across ? 'LR' : 'TB'}; fontname=serif; node [shape=${shape} fontsize=11 margin=.15]`;
  return byDot(`digraph { ${[look, ...clusters, ...edges].join('; ')} }`);
}

/** Each gives the markup of a graph. */
export const TOOLS = {
  Mermaid: (graph) => byMermaid(mermaidSource(graph)),
  Graphviz: (graph) => byGraphviz(graph, 'ellipse'),
  'bare Graphviz': (graph) => byGraphviz(graph, 'plaintext'),
};
